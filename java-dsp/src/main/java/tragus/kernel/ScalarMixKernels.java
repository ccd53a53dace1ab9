package tragus.kernel;

/** The scalar twin of {@link VectorMixKernels}. */
final class ScalarMixKernels implements MixKernels {
    // A lambda, not a method reference: the vector class must not load where its module is missing.
    static final KernelChoice<MixKernels> CHOICE =
            new KernelChoice<>(() -> new VectorMixKernels(), ScalarMixKernels::new, MixKernels::exercises);

    @Override
    public void addRamped(float[] from, int fromAt, float[] to, int toAt, int frames, float gain, float step) {
        for (int i = 0; i < frames; i++) {
            to[toAt + i] += (gain + i * step) * from[fromAt + i];
        }
    }

    @Override
    public void copyRamped(float[] from, int fromAt, float[] to, int toAt, int frames, float gain, float step) {
        for (int i = 0; i < frames; i++) {
            to[toAt + i] = (gain + i * step) * from[fromAt + i];
        }
    }

    @Override
    public float energy(float[] samples, int at, int frames) {
        float sum = 0;
        for (int i = 0; i < frames; i++) {
            sum += samples[at + i] * samples[at + i];
        }
        return sum;
    }
}
