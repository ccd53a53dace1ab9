package tragus.kernel;

import java.util.Arrays;

/** The scalar twin of {@link VectorRoomKernels}. */
final class ScalarRoomKernels implements RoomKernels {
    // A lambda, not a method reference: the vector class must not load where its module is missing.
    static final KernelChoice<RoomKernels> CHOICE =
            new KernelChoice<>(() -> new VectorRoomKernels(), ScalarRoomKernels::new, RoomKernels::exercises);

    @Override
    public void sumTaps(float[] ring, int now, int[] delays, float[] gains, int from, int to, float[] out, int outAt) {
        Arrays.fill(out, outAt, outAt + FRAMES, 0);
        for (int k = from; k < to; k++) {
            int start = Math.floorMod(now - delays[k], ring.length - FRAMES);
            for (int i = 0; i < FRAMES; i++) {
                out[outAt + i] += gains[k] * ring[start + i];
            }
        }
    }

    @Override
    public void filter(float[] frames, float[] sections, int at) {
        for (int section = at; section <= at + SECTION_FLOATS; section += SECTION_FLOATS) {
            for (int i = 0; i < FRAMES; i++) {
                for (int channel = 0; channel < CHANNELS; channel++) {
                    int p = section + channel;
                    float x = frames[i * CHANNELS + channel];
                    float s1 = sections[p + S1];
                    float s2 = sections[p + S2];
                    frames[i * CHANNELS + channel] = x
                            + (sections[p + C1] + i * sections[p + C1_STEP]) * s1
                            + (sections[p + C2] + i * sections[p + C2_STEP]) * s2;
                    sections[p + S1] = sections[p + A1] * s1 + sections[p + A2] * (x - s2);
                    sections[p + S2] = s2 + sections[p + A2] * s1 + sections[p + A3] * (x - s2);
                }
            }
        }
    }
}
