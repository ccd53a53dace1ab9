package tragus.room;

import java.util.Arrays;

/** Several weighted sums of taps on a {@link DelayMemory}. Refilling them allocates nothing. */
final class Taps {
    private final int mostPerSum;
    private final int[] counts;
    private final int[] delays;
    private final float[] gains;

    Taps(int sums, int mostPerSum) {
        this.mostPerSum = mostPerSum;
        counts = new int[sums];
        delays = new int[sums * mostPerSum];
        gains = new float[sums * mostPerSum];
    }

    /** @param tap the start of a line plus a delay in frames */
    void add(int sum, int tap, double gain) {
        int at = end(sum);
        delays[at] = tap;
        gains[at] = (float) gain;
        counts[sum]++;
    }

    void clear() {
        Arrays.fill(counts, 0);
    }

    int start(int sum) {
        return sum * mostPerSum;
    }

    int end(int sum) {
        return sum * mostPerSum + counts[sum];
    }

    int[] delays() {
        return delays;
    }

    float[] gains() {
        return gains;
    }
}
