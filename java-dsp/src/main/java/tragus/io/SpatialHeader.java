package tragus.io;

import java.nio.ByteBuffer;
import tragus.downmix.Framing;
import tragus.dsp.Timing;

/**
 * What a side file says of its audio as a whole. docs/spatial.md has the layout.
 *
 * @param frames the length of the stereo file
 * @param leadFrames the silence at its start, after which the first hop begins
 * @param gain what the downmix was multiplied by, so as not to clip
 */
public record SpatialHeader(int rateHz, long frames, long leadFrames, float gain, boolean residual) {
    /** The smallest gain: -120 dB. */
    public static final float MIN_GAIN = 1e-6f;

    static final int VERSION = 1;
    static final int BYTES = 32;
    static final int MAGIC = 0x54525350;
    static final int HOPS_PER_BLOCK = 32;

    private static final int RESIDUAL_FLAG = 1;
    private static final long MAX_FRAMES = 1L << 48;

    /** Reads what follows the magic number and the version. */
    static SpatialHeader read(ByteBuffer bytes) {
        int flags = bytes.getShort();
        SpatialHeader header = new SpatialHeader(
                bytes.getInt(), bytes.getLong(), bytes.getLong(), bytes.getFloat(), flags == RESIDUAL_FLAG);
        if ((flags & ~RESIDUAL_FLAG) != 0 || !header.possible()) {
            throw new IllegalArgumentException("its header holds impossible values");
        }
        return header;
    }

    byte[] bytes() {
        return ByteBuffer.allocate(BYTES)
                .putInt(MAGIC)
                .putShort((short) VERSION)
                .putShort((short) (residual ? RESIDUAL_FLAG : 0))
                .putInt(rateHz)
                .putLong(frames)
                .putLong(leadFrames)
                .putFloat(gain)
                .array();
    }

    public int hopFrames() {
        return Framing.hopFrames(rateHz);
    }

    /** One more than the audio fills, since each hop is played by two overlapping frames. */
    public long hops() {
        return (frames - leadFrames + hopFrames() - 1) / hopFrames() + 1;
    }

    int residualFrames() {
        return residual ? hopFrames() : 0;
    }

    int maxBlockBytes() {
        return HOPS_PER_BLOCK * SpatialHop.maxBytes(residualFrames());
    }

    private boolean possible() {
        return rateHz >= Timing.MIN_RATE_HZ
                && rateHz <= Timing.MAX_RATE_HZ
                && leadFrames >= 0
                && leadFrames <= frames
                && frames <= MAX_FRAMES
                && gain >= MIN_GAIN
                && gain <= 1;
    }
}
