package tragus.geometry;

import static tragus.geometry.Speaker.CENTRE;
import static tragus.geometry.Speaker.LEFT;
import static tragus.geometry.Speaker.LFE;
import static tragus.geometry.Speaker.REAR_LEFT;
import static tragus.geometry.Speaker.REAR_RIGHT;
import static tragus.geometry.Speaker.RIGHT;
import static tragus.geometry.Speaker.SIDE_LEFT;
import static tragus.geometry.Speaker.SIDE_RIGHT;
import static tragus.geometry.Speaker.TOP_FRONT_LEFT;
import static tragus.geometry.Speaker.TOP_FRONT_RIGHT;
import static tragus.geometry.Speaker.TOP_REAR_LEFT;
import static tragus.geometry.Speaker.TOP_REAR_RIGHT;
import static tragus.geometry.Speaker.TOP_SIDE_LEFT;
import static tragus.geometry.Speaker.TOP_SIDE_RIGHT;
import static tragus.geometry.Speaker.WIDE_LEFT;
import static tragus.geometry.Speaker.WIDE_RIGHT;

import java.util.List;
import java.util.stream.Stream;

/** The order of a bed's channels. A narrower layout leaves out the speakers that it lacks. */
public enum ChannelOrder {
    /** WAVE files and VST3. */
    WAV,
    /** ITU-R BS.2051 and Audio Units. */
    ITU,
    /** Pro Tools, and Ogg for 5.1 and 7.1. */
    FILM;

    /** The speakers of {@code layout}, one for each channel. */
    public List<Speaker> of(Layout layout) {
        return all().filter(layout::has).toList();
    }

    private Stream<Speaker> all() {
        Stream<Speaker> tops = Stream.of(
                TOP_FRONT_LEFT, TOP_FRONT_RIGHT, TOP_SIDE_LEFT, TOP_SIDE_RIGHT, TOP_REAR_LEFT, TOP_REAR_RIGHT);
        return switch (this) {
            case WAV -> Stream.of(Speaker.values());
            case ITU ->
                Stream.concat(
                        Stream.of(
                                LEFT,
                                RIGHT,
                                CENTRE,
                                LFE,
                                SIDE_LEFT,
                                SIDE_RIGHT,
                                REAR_LEFT,
                                REAR_RIGHT,
                                WIDE_LEFT,
                                WIDE_RIGHT),
                        tops);
            case FILM ->
                Stream.concat(
                        Stream.of(
                                LEFT,
                                CENTRE,
                                RIGHT,
                                WIDE_LEFT,
                                WIDE_RIGHT,
                                SIDE_LEFT,
                                SIDE_RIGHT,
                                REAR_LEFT,
                                REAR_RIGHT,
                                LFE),
                        tops);
        };
    }
}
