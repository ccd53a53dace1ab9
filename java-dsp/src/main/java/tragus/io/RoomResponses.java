package tragus.io;

import java.nio.file.Path;
import java.util.List;
import tragus.dsp.BadInputException;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;

/** Reads what a room can be measured from: a set of ear responses, or a single response in one or two channels. */
public final class RoomResponses {
    private RoomResponses() {}

    /** A single response comes back as a set of one, with a lone channel in both ears. */
    public static Measurements read(Path path) {
        if (!ResponseSets.isSofa(path)) {
            try (AudioReader reader = AudioReader.open(path)) {
                int channels = reader.info().channels();
                if (channels <= 2) {
                    return single(path, reader);
                }
                if (channels < ResponseSets.MIN_WAV_CHANNELS) {
                    throw new BadInputException(path + ": has " + channels
                            + " channels; a room is measured from one or two, or from a set of ear responses");
                }
            }
        }
        return ResponseSets.read(path);
    }

    private static Measurements single(Path path, AudioReader reader) {
        AudioInfo info = reader.info();
        try {
            ResponseLimits.checkLength(info.rateHz(), (double) info.frames());
        } catch (BadInputException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        }
        float[][] channels = reader.readAll((long) ResponseLimits.MAX_SECONDS * info.rateHz() * info.channels());
        float[][] ears = {channels[0], channels[channels.length - 1]};
        float peak = Math.max(SofaResponses.peak(ears[0]), SofaResponses.peak(ears[1]));
        if (!(peak > 0 && Float.isFinite(peak))) {
            throw new BadInputException(path + ": its response is " + (peak == 0 ? "all zeros" : "not finite"));
        }
        return new Measurements(
                String.valueOf(path.getFileName()),
                info.rateHz(),
                List.of(new Pair(Direction.FRONT, ears, new double[2])));
    }
}
