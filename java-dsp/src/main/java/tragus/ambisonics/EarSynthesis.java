package tragus.ambisonics;

import static tragus.ambisonics.VirtualSpeakers.ROWS;
import static tragus.kernel.TileKernels.BINS;

import java.util.Arrays;
import tragus.kernel.TileKernels;

/**
 * Plays the virtual speakers to the ears through the HRTF.
 *
 * <p>Above 1.6 kHz the far ear's delay would turn a small error of direction into a large one of phase. There each
 * speaker keeps the phase that its delay has at 1.6 kHz, and the rest comes from the group delay: averaged in each band
 * over what that ear hears, then integrated up the spectrum. For a lone source that restores the whole delay.
 */
final class EarSynthesis implements Synthesis {
    private static final double PHASE_LIMIT_HZ = 1600;
    private static final double AUDIBLE_HZ = 18_000;
    private static final int EARS = 2;

    private final TileKernels kernels = TileKernels.get();
    private final EarSpectra spectra;
    private final Bands bands;
    private final double radiansPerBinSecond;
    private final int limitBin;
    private final int audibleBins;
    // For each bin: the table's point below it, the way to the next, and the radians that a second of delay turns it.
    private final int[] points;
    private final float[] fractions;
    private final float[] radiansPerSecond;
    private final float[] delaysSeconds = new float[ROWS];
    private final float[] uv = new float[2 * ROWS];
    private final LevelCorrection[] levels = new LevelCorrection[EARS];
    // By ear: the power wanted in each bin, that times the delay, and the running sums of the latter in each band.
    private final float[][] wanted;
    private final float[][] lags;
    private final double[][] bandLags;
    private final float[] found;

    EarSynthesis(EarSpectra spectra, Framing framing) {
        this.spectra = spectra;
        int bins = framing.paddedBins();
        bands = new Bands(framing.bins());
        radiansPerBinSecond = 2 * Math.PI * framing.binHz();
        limitBin = (int) Math.round(PHASE_LIMIT_HZ / framing.binHz());
        audibleBins = (int) (AUDIBLE_HZ / framing.binHz());
        points = new int[bins];
        fractions = new float[bins];
        radiansPerSecond = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            double place = spectra.placeOf(bin * framing.binHz());
            points[bin] = (int) place;
            fractions[bin] = (float) (place - points[bin]);
            radiansPerSecond[bin] = (float) (radiansPerBinSecond * Math.min(bin, limitBin));
        }
        Arrays.setAll(levels, ear -> new LevelCorrection(bands));
        wanted = new float[EARS][bins];
        lags = new float[EARS][bins];
        bandLags = new double[EARS][bands.count()];
        found = new float[bins];
    }

    @Override
    public int outputs() {
        return EARS;
    }

    @Override
    public int costNanos() {
        return 100;
    }

    @Override
    public boolean complex() {
        return true;
    }

    @Override
    public void respond(int index, float[] tile, float[] facing, float itdScale, float[] responses) {
        int firstBin = index * BINS;
        EarSpectra.unfold(kernels, facing, uv);
        // The last two speakers carry only what two waves do not explain, which has no exact direction.
        int exact = firstBin < audibleBins ? 2 * BINS : 0;
        for (int at = 0; at < exact; at++) {
            int bin = firstBin + (at & (BINS - 1));
            delaysSeconds[at] =
                    itdScale * spectra.interpolate(uv[at], uv[ROWS + at], points[bin], fractions[bin], responses, at);
        }
        for (int at = exact; at < ROWS; at++) {
            int bin = firstBin + (at & (BINS - 1));
            delaysSeconds[at] = itdScale * spectra.nearest(uv[at], uv[ROWS + at], points[bin], responses, at);
        }
        delayFarEars(firstBin, responses);
        for (int ear = 0; ear < EARS; ear++) {
            kernels.power(
                    responses,
                    2 * ear * ROWS,
                    tile,
                    VirtualSpeakers.POWER,
                    delaysSeconds,
                    2 * ear - 1,
                    wanted[ear],
                    lags[ear],
                    firstBin);
        }
    }

    private void delayFarEars(int firstBin, float[] responses) {
        for (int at = 0; at < ROWS; at++) {
            float delay = delaysSeconds[at];
            // The sign bit picks the ear: a branch would be mispredicted half the time.
            int farEar = (~Float.floatToRawIntBits(delay) >>> 31) * 2 * ROWS + at;
            int phase = Phasors.indexOf(Math.abs(delay) * radiansPerSecond[firstBin + (at & (BINS - 1))]);
            float cos = Phasors.cos(phase);
            float sin = Phasors.sin(phase);
            float re = responses[farEar];
            float im = responses[farEar + ROWS];
            responses[farEar] = re * cos + im * sin;
            responses[farEar + ROWS] = im * cos - re * sin;
        }
    }

    @Override
    public void correct(int ear, float[][] re, float[][] im, boolean first) {
        Arrays.fill(found, 0);
        LevelCorrection.addPower(re[ear], im[ear], found);
        levels[ear].measure(wanted[ear], found, first);
        levels[ear].apply(re[ear], im[ear]);
        Bands.fade(bandLags[ear], first);
        bands.add(lags[ear], bandLags[ear]);
        integrateDelay(ear, re[ear], im[ear]);
    }

    private void integrateDelay(int ear, float[] re, float[] im) {
        double cos = 1;
        double sin = 0;
        for (int band = 0; band < bands.count() - 1; band++) {
            double seconds = (bandLags[ear][band] + bandLags[ear][band + 1])
                    / (levels[ear].wanted(band) + levels[ear].wanted(band + 1));
            double stepCos = Math.cos(seconds * radiansPerBinSecond);
            double stepSin = Math.sin(seconds * radiansPerBinSecond);
            for (int bin = Math.max(limitBin + 1, bands.centre(band)); bin < bands.centre(band + 1); bin++) {
                double next = cos * stepCos - sin * stepSin;
                sin = sin * stepCos + cos * stepSin;
                cos = next;
                float turned = (float) (re[bin] * cos + im[bin] * sin);
                im[bin] = (float) (im[bin] * cos - re[bin] * sin);
                re[bin] = turned;
            }
        }
    }
}
