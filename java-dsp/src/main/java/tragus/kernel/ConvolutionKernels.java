package tragus.kernel;

import java.util.List;

/** The inner sum of a partitioned convolution: past spectra of one input times the partitions of two ears' filters. */
public interface ConvolutionKernels {
    /** Past spectra lie in runs of this many bins: for each slot, the run's real parts and then its imaginary ones. */
    int HISTORY_RUN = 64;

    /** Filters lie in runs of this many bins: for each partition, left real, left imaginary, right real and so on. */
    int FILTER_RUN = 16;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static ConvolutionKernels get() {
        return ScalarConvolutionKernels.CHOICE.get();
    }

    /**
     * Adds to each bin of {@code sums} the products of the first {@code used} partitions with their slots of the history.
     * Partition 0 meets
     * slot {@code newest}, and later ones the following slots, round the ring.
     *
     * @param sums left real, left imaginary, right real, right imaginary
     * @param fromBin a multiple of {@link #FILTER_RUN}, as is {@code toBin}
     */
    void accumulate(
            float[] history,
            int slots,
            int newest,
            float[] filter,
            int partitions,
            int used,
            float[][] sums,
            int fromBin,
            int toBin);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] spectra = new float[1024];
        float[][] sums = new float[4][HISTORY_RUN];
        return List.of(() -> {
            accumulate(spectra, 6, 0, spectra, 6, 1, sums, 0, FILTER_RUN);
            accumulate(spectra, 6, 3, spectra, 6, 6, sums, 0, 2 * FILTER_RUN);
        });
    }
}
