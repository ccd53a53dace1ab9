package tragus.graph;

import tragus.dsp.BadInputException;

/** The latest failure of a graph's worker, in words for the user. */
final class Problems {
    private volatile String latest = "";

    void report(Throwable failure) {
        if (failure instanceof BadInputException) {
            latest = String.valueOf(failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            latest = "there was not enough memory for the last change";
        } else {
            latest = "the last change failed: " + failure;
        }
    }

    void clear() {
        latest = "";
    }

    String latest() {
        return latest;
    }
}
