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
    public void filter(float[] frames, float[] sections, float[] states, int first) {
        for (int section = first; section < first + SECTIONS; section++) {
            filterBy(frames, sections, states, section);
        }
    }

    private static void filterBy(float[] frames, float[] sections, float[] states, int section) {
        for (int i = 0; i < FRAMES; i++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                int at = section * SECTION_FLOATS + channel;
                int state = section * STATE_FLOATS + channel;
                float x = frames[i * CHANNELS + channel];
                float s1 = states[state];
                float s2 = states[state + CHANNELS];
                frames[i * CHANNELS + channel] = x
                        + (sections[at + C1] + i * sections[at + C1_STEP]) * s1
                        + (sections[at + C2] + i * sections[at + C2_STEP]) * s2;
                states[state] = sections[at + A1] * s1 + sections[at + A2] * (x - s2);
                states[state + CHANNELS] = s2 + sections[at + A2] * s1 + sections[at + A3] * (x - s2);
            }
        }
    }
}
