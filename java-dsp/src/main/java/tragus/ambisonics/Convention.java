package tragus.ambisonics;

/** The order and the scale of a recording's channels. */
public enum Convention {
    /** ACN order and SN3D scale. */
    AMBIX,
    /** ACN order, with order n louder than in AmbiX by the root of 2n + 1. */
    N3D,
    /** Furse-Malham: W X Y Z R S T U V K L M N O P Q, each with a peak of 1, but for W, which is 3 dB down. */
    FUMA;

    /** What the channel that carries harmonic {@code acn} is multiplied by to give AmbiX. */
    double gainToAmbix(int acn) {
        return switch (this) {
            case AMBIX -> 1;
            case N3D -> 1 / Math.sqrt(2 * Harmonics.orderOf(acn) + 1.0);
            case FUMA -> acn == Harmonics.W ? Math.sqrt(2) : peak(acn);
        };
    }

    private static double peak(int acn) {
        return switch (acn) {
            case 4, 5, 7, 8 -> Math.sqrt(3) / 2;
            case 9, 15 -> Math.sqrt(5 / 8.0);
            case 10, 14 -> Math.sqrt(5) / 3;
            case 11, 13 -> Math.sqrt(32 / 45.0);
            default -> 1;
        };
    }
}
