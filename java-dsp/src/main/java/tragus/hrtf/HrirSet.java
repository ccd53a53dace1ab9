package tragus.hrtf;

import java.util.List;
import tragus.dsp.DelayTaps;
import tragus.dsp.Resampler;
import tragus.dsp.Timing;
import tragus.geometry.Triangulation;
import tragus.geometry.Triangulation.Location;
import tragus.hrtf.Hrtf.Entry;
import tragus.kernel.FirKernels;

/** An {@link Hrtf} at the playing rate: short delay-free filters and an ITD for any direction. Immutable. */
public final class HrirSet {
    /** No filter is longer than this, at 32 kHz or more. */
    static final double LONGEST_SECONDS = 0.003;

    private static final double FILTER_SECONDS = 128 / 48_000.0;

    private final FirKernels fir;
    private final Triangulation triangulation;
    private final int rateHz;
    private final int taps;
    private final int onsetFrames;
    private final float[][] pairs;
    private final float[] itdsFrames;
    private final float maxItdFrames;

    HrirSet(Hrtf hrtf, int rateHz) {
        this.rateHz = rateHz;
        triangulation = hrtf.triangulation();
        taps = 8 * (int) Math.ceil(rateHz * FILTER_SECONDS / 8 - 1e-6);
        onsetFrames = Timing.DIRECT_LATENCY_FRAMES - DelayTaps.forRate(rateHz).latencyFrames();
        double startFrames = Hrtf.onsetFrames(hrtf.rateHz()) - onsetFrames * hrtf.rateHz() / rateHz;
        Resampler resampler = new Resampler(hrtf.rateHz(), rateHz, startFrames, taps);
        float[] window = window();
        List<Entry> entries = hrtf.entries();
        pairs = new float[entries.size()][2 * taps];
        itdsFrames = new float[entries.size()];
        float longest = 0;
        for (int i = 0; i < pairs.length; i++) {
            for (int ear = 0; ear < 2; ear++) {
                float[] response = resampler.apply(entries.get(i).ears()[ear]);
                for (int k = 0; k < taps; k++) {
                    pairs[i][ear * taps + k] = response[k] * window[k];
                }
            }
            itdsFrames[i] = entries.get(i).itdSeconds() * rateHz;
            longest = Math.max(longest, Math.abs(itdsFrames[i]));
        }
        maxItdFrames = longest;
        fir = FirKernels.get();
    }

    public int rateHz() {
        return rateHz;
    }

    /** The length of each ear's filter. */
    public int taps() {
        return taps;
    }

    /** Where the onset lies in every filter. */
    public int onsetFrames() {
        return onsetFrames;
    }

    public float maxItdFrames() {
        return maxItdFrames;
    }

    /** Finds a direction as seen from the head. Neither this nor what follows allocates. */
    public void locate(double x, double y, double z, Location found) {
        triangulation.locate(x, y, z, found);
    }

    /** Fills {@code pair}, which is twice {@link #taps} long, with the left filter and then the right. */
    public void filters(Location at, float[] pair) {
        fir.blend(
                pairs[at.corner(0)],
                at.weight(0),
                pairs[at.corner(1)],
                at.weight(1),
                pairs[at.corner(2)],
                at.weight(2),
                pair);
    }

    /** How much later the right ear hears than the left. Only the further ear is delayed. */
    public float itdFrames(Location at) {
        return itdsFrames[at.corner(0)] * at.weight(0)
                + itdsFrames[at.corner(1)] * at.weight(1)
                + itdsFrames[at.corner(2)] * at.weight(2);
    }

    private float[] window() {
        float[] window = new float[taps];
        for (int k = 0; k < taps; k++) {
            double in = Math.min(1, (k + 1.0) / onsetFrames);
            double out = Math.min(1, 3.0 * (taps - k) / taps);
            window[k] = (float) (Math.sin(Math.PI / 2 * in) * Math.pow(Math.sin(Math.PI / 2 * out), 2));
        }
        return window;
    }
}
