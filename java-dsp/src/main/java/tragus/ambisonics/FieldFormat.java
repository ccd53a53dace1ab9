package tragus.ambisonics;

import java.util.List;

/**
 * How a sound field lies in the input channels.
 *
 * @param order the highest order that is played, from 1 to 3
 * @param horizontal whether the field is first order without Z
 * @param inputChannels how many channels the input has, played or not
 */
public record FieldFormat(Convention convention, int order, boolean horizontal, int inputChannels) {
    /** W and two figures of eight. */
    public static final int MIN_CHANNELS = 3;

    private static final String FUMA_CHANNELS = "WXYZRSTUVKLMNOPQ";
    private static final String FUMA_BY_ACN = "WYZXVTRSUQOMKLNP";

    /** The highest whole order that {@code inputChannels} hold. FuMa's five and seven channels have no Z. */
    public static FieldFormat of(Convention convention, int inputChannels) {
        boolean mixedHorizontal = convention == Convention.FUMA && (inputChannels == 5 || inputChannels == 7);
        int order = Math.max(1, Math.min(Harmonics.MAX_ORDER, (int) Math.sqrt(inputChannels) - 1));
        return new FieldFormat(convention, order, inputChannels <= MIN_CHANNELS || mixedHorizontal, inputChannels);
    }

    /** The same channels, played no further than {@code maxOrder}. */
    public FieldFormat upTo(int maxOrder) {
        return new FieldFormat(convention, Math.min(order, maxOrder), horizontal, inputChannels);
    }

    /** The number of AmbiX channels that the field becomes; a horizontal one gets a silent Z. */
    public int channels() {
        return Harmonics.channels(order);
    }

    /** The input channel that carries harmonic {@code acn}, or -1 if none does. */
    public int inputOf(int acn) {
        if (horizontal && acn == Harmonics.Z) {
            return -1;
        }
        int input = acn;
        if (convention == Convention.FUMA) {
            input = FUMA_CHANNELS.indexOf(FUMA_BY_ACN.charAt(acn));
        } else if (horizontal && acn == Harmonics.X) {
            input = 2;
        }
        return input < inputChannels ? input : -1;
    }

    /** What that input channel is multiplied by to give AmbiX. */
    public float gainOf(int acn) {
        return (float) convention.gainToAmbix(acn);
    }

    /** For the user, such as {@code first order}. */
    public String description() {
        return horizontal ? "horizontal" : List.of("first", "second", "third").get(order - 1) + " order";
    }
}
