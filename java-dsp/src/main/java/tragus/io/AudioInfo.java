package tragus.io;

import java.util.List;

/**
 * What an audio file's header says.
 *
 * @param format such as {@code WAV, Signed 24 bit PCM}
 * @param frames {@link #UNKNOWN_FRAMES} if the header does not say; for MP3 an estimate
 * @param notes oddities, in words for the user
 */
public record AudioInfo(
        String format, int rateHz, int channels, long frames, ChannelLabels labels, List<String> notes) {
    public static final long UNKNOWN_FRAMES = -1;
}
