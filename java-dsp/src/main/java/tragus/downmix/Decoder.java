package tragus.downmix;

import static tragus.downmix.Fold.CENTRE;

import java.util.Arrays;
import tragus.dsp.Fft;
import tragus.kernel.FftKernels;
import tragus.kernel.MorphKernels;

/**
 * Takes a stereo downmix to two ears through a 2x2 matrix of filters, made anew for each frame. Frames overlap by half
 * under a Hann window, which carries the filters smoothly from one set of cues to the next.
 */
final class Decoder {
    private static final int RESIDUAL = 2;

    private final FftKernels products = FftKernels.get();
    private final MorphKernels kernels = MorphKernels.get();

    private final Fft fft;
    private final float[] scratch;
    private final Framer[] inputs;
    private final Spectrum[] frame;
    private final Prediction prediction;
    private final Shares shares;
    private final SpeakerFilters speakers;
    private final Morph[] morphs = new Morph[2];
    private final Spectrum[] weights;
    private final float[] gainAtKnots;
    private final float[] gain;

    // One ear's filters for the left, right and residual channels.
    private final Spectrum[] filters;

    // By ear, a ring of the spectra due in this frame and those after it.
    private final Spectrum[][] due = new Spectrum[2][];
    private final OverlapAdd[] outputs = new OverlapAdd[2];
    private int now;
    private int framesDue;

    Decoder(Framing framing, Responses responses, boolean withResidual) {
        fft = new Fft(framing.fftFrames());
        scratch = new float[framing.fftFrames()];
        inputs = new Framer[withResidual ? 3 : 2];
        Arrays.setAll(inputs, unused -> new Framer(framing));
        frame = Spectrum.several(inputs.length, framing);
        prediction = new Prediction(framing);
        shares = new Shares(framing);
        speakers = new SpeakerFilters(framing, shares.knots, responses);
        weights = Spectrum.several(CENTRE, framing);
        gainAtKnots = new float[shares.knots.length];
        gain = Spectrum.row(framing);
        filters = Spectrum.several(3, framing);
        for (int ear = 0; ear < 2; ear++) {
            morphs[ear] = new Morph(speakers.ears[ear], shares);
            due[ear] = Spectrum.several(speakers.parts(), framing);
            outputs[ear] = new OverlapAdd(framing);
        }
    }

    /** Appends at most one hop of left, right and any residual. */
    void push(float[][] downmix, int from, int to) {
        for (int channel = 0; channel < inputs.length; channel++) {
            inputs[channel].push(downmix[channel], from, to);
        }
    }

    /** Writes the next samples of the two ears: as many as were pushed. */
    void play(float[][] ears, int from, int to) {
        outputs[0].play(ears[0], from, to);
        outputs[1].play(ears[1], from, to);
    }

    /** Filters the last two hops, which {@code cues} describe. Call it after every hop. */
    void decode(Cues cues, Compensation compensation) {
        boolean silent = true;
        for (Framer input : inputs) {
            silent &= input.silent();
        }
        if (!silent) {
            filter(cues, inputs.length > RESIDUAL ? Compensation.OFF : compensation);
            framesDue = speakers.parts();
        }
        if (framesDue > 0) {
            framesDue--;
            for (int ear = 0; ear < 2; ear++) {
                outputs[ear].add(due[ear][now], fft, scratch);
                due[ear][now].clear();
            }
            now = (now + 1) % speakers.parts();
        }
    }

    void reset() {
        for (Framer input : inputs) {
            input.reset();
        }
        for (int ear = 0; ear < 2; ear++) {
            outputs[ear].reset();
            for (Spectrum spectrum : due[ear]) {
                spectrum.clear();
            }
        }
        shares.reset();
        framesDue = 0;
    }

    private void filter(Cues cues, Compensation compensation) {
        for (int channel = 0; channel < inputs.length; channel++) {
            inputs[channel].transform(fft, scratch, frame[channel]);
        }
        if (inputs.length > RESIDUAL) {
            frame[RESIDUAL].scale(1f / 3);
        }
        speakers.refresh(fft, scratch);
        prediction.set(cues);
        shares.set(cues);
        morphs[0].update();
        morphs[1].update();
        for (int ear = 0; ear < 2; ear++) {
            findGain(ear, compensation);
            for (int speaker = 0; speaker < CENTRE; speaker++) {
                morphs[ear].weights(speaker, weights[speaker], fft.bins());
            }
            for (int part = 0; part < speakers.parts(); part++) {
                combine(speakers.ears[ear].parts, part);
                Spectrum sum = due[ear][(now + part) % speakers.parts()];
                for (int channel = 0; channel < inputs.length; channel++) {
                    multiplyAdd(filters[channel], frame[channel], sum);
                }
            }
        }
    }

    private void findGain(int ear, Compensation compensation) {
        if (compensation == Compensation.OFF) {
            Arrays.fill(gain, 1);
            return;
        }
        Morph own = morphs[ear];
        Morph other = compensation == Compensation.COMMON ? morphs[1 - ear] : own;
        for (int knot = 0; knot < gainAtKnots.length; knot++) {
            int bin = Math.min(shares.knots[knot], fft.bins() - 1);
            gainAtKnots[knot] = (float) Compensation.gain(
                    prediction.alpha[bin],
                    prediction.beta[bin],
                    own.left[knot] + other.left[knot],
                    own.right[knot] + other.right[knot],
                    own.centre[knot] + other.centre[knot],
                    own.loss[knot] + other.loss[knot]);
        }
        kernels.interpolate(shares.knots, gainAtKnots, gain);
    }

    private void combine(Spectrum[][] parts, int part) {
        int bins = fft.bins();
        for (int side = 0; side < 2; side++) {
            Spectrum front = parts[2 * side][part];
            Spectrum weight = weights[2 * side];
            products.multiply(weight.re, weight.im, front.re, front.im, filters[side].re, filters[side].im, bins);
            multiplyAdd(weights[2 * side + 1], parts[2 * side + 1][part], filters[side]);
        }
        Spectrum centre = parts[CENTRE][part];
        float[] alpha = prediction.alpha;
        float[] beta = prediction.beta;
        kernels.combine(filters[0].re, filters[1].re, centre.re, alpha, beta, gain, filters[RESIDUAL].re, bins);
        kernels.combine(filters[0].im, filters[1].im, centre.im, alpha, beta, gain, filters[RESIDUAL].im, bins);
    }

    private void multiplyAdd(Spectrum a, Spectrum b, Spectrum sum) {
        products.multiplyAdd(a.re, a.im, b.re, b.im, sum.re, sum.im, fft.bins());
    }
}
