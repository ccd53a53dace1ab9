package tragus.ambisonics;

import java.util.Arrays;
import tragus.dsp.Fft;
import tragus.geometry.Triangulation.Location;
import tragus.hrtf.HrirSet;

/** The spectra of an HRTF in one direction after another, with each ear's onset at time zero. For designing. */
final class EarProbe {
    private static final int MIN_SIZE = 64;

    private final HrirSet hrirs;
    private final Fft fft;
    private final Location location = new Location();
    private final float[] pair;
    private final float[] frame;
    private final float[][] re;
    private final float[][] im;

    /** The transform's size is the least power of two that holds {@code frames}. */
    EarProbe(HrirSet hrirs, int frames) {
        this.hrirs = hrirs;
        fft = new Fft(Math.max(MIN_SIZE, 2 * Integer.highestOneBit(frames - 1)));
        pair = new float[2 * hrirs.taps()];
        frame = new float[fft.size()];
        re = new float[2][fft.bins()];
        im = new float[2][fft.bins()];
    }

    void aim(double x, double y, double z) {
        hrirs.locate(x, y, z, location);
        hrirs.filters(location, pair);
        int onset = hrirs.onsetFrames();
        for (int ear = 0; ear < 2; ear++) {
            Arrays.fill(frame, 0);
            System.arraycopy(pair, ear * hrirs.taps(), frame, frame.length - onset, onset);
            System.arraycopy(pair, ear * hrirs.taps() + onset, frame, 0, hrirs.taps() - onset);
            fft.forward(frame, 0, re[ear], im[ear]);
        }
    }

    int bins() {
        return fft.bins();
    }

    float[] re(int ear) {
        return re[ear];
    }

    float[] im(int ear) {
        return im[ear];
    }

    /** How much later the right ear hears than the left. */
    float itdFrames() {
        return hrirs.itdFrames(location);
    }
}
