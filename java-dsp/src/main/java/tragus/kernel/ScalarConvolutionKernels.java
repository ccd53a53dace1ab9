package tragus.kernel;

/** The scalar twin of {@link VectorConvolutionKernels}. */
final class ScalarConvolutionKernels implements ConvolutionKernels {
    static final KernelChoice<ConvolutionKernels> CHOICE = new KernelChoice<>(
            () -> new VectorConvolutionKernels(), ScalarConvolutionKernels::new, ConvolutionKernels::exercises);

    @Override
    public void accumulate(
            float[] history,
            int slots,
            int newest,
            float[] filter,
            int partitions,
            int used,
            float[][] sums,
            int fromBin,
            int toBin) {
        for (int run = fromBin; run < toBin; run += FILTER_RUN) {
            for (int partition = 0; partition < used; partition++) {
                int slot = (newest + partition) % slots;
                int x = (run / HISTORY_RUN * slots + slot) * 2 * HISTORY_RUN + run % HISTORY_RUN;
                for (int part = 0; part < 4; part += 2) {
                    int h = 4 * run * partitions + (4 * partition + part) * FILTER_RUN;
                    for (int i = 0; i < FILTER_RUN; i++) {
                        float re = history[x + i];
                        float im = history[x + HISTORY_RUN + i];
                        sums[part][run + i] += re * filter[h + i] - im * filter[h + FILTER_RUN + i];
                        sums[part + 1][run + i] += re * filter[h + FILTER_RUN + i] + im * filter[h + i];
                    }
                }
            }
        }
    }
}
