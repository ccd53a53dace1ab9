package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tragus.ambisonics.FieldDecoder;
import tragus.ambisonics.FieldFormat;
import tragus.ambisonics.FieldSends;
import tragus.ambisonics.FoundDirections;
import tragus.geometry.HeadPose;
import tragus.geometry.Source;
import tragus.kernel.MixKernels;
import tragus.settings.MixParameters;

/** A sound field through one of the decoders: to the ears and the room, or dry to loudspeakers or a higher order. */
final class AmbisonicRoute implements Route {
    private final MixKernels mix = MixKernels.get();
    private final FieldPlan plan;
    private final boolean binaural;
    private final FieldDecoder decoder;
    private final @Nullable FieldSends sends;
    private final Source[] sources;
    private final int[] inputs;
    private final float[] inputGains;
    private final float[][] field;
    private final float[][] decoded;
    private final HeadPose pose;
    private final Control itdScale;
    private final Control direct;
    private final Control distance;
    private final Control distanceLaw;
    private float startGain;
    private float endGain = Float.NaN;

    AmbisonicRoute(Setup setup) {
        pose = setup.rig().pose();
        itdScale = setup.control(MixParameters.ITD_SCALE);
        direct = setup.control(MixParameters.DIRECT);
        distance = setup.control(MixParameters.DISTANCE);
        distanceLaw = setup.control(MixParameters.DISTANCE_LAW);
        plan = FieldPlan.of(setup);
        binaural = plan.output().equals(OutputFormat.BINAURAL);
        decoder = plan.decoder();
        FieldFormat format = plan.format();
        inputs = new int[format.channels()];
        inputGains = new float[inputs.length];
        for (int acn = 0; acn < inputs.length; acn++) {
            inputs[acn] = format.inputOf(acn);
            inputGains[acn] = format.gainOf(acn);
        }
        field = new float[inputs.length][BLOCK_FRAMES];
        decoded = new float[decoder.outputs()][BLOCK_FRAMES];
        sends = binaural ? new FieldSends(format.horizontal(), decoder.latencyFrames(), distance.value()) : null;
        sources = sends == null ? new Source[0] : sends.sources();
    }

    /** Silent unless the parametric decoder plays. Safe on any thread. */
    FoundDirections directions() {
        return plan.directions();
    }

    @Override
    public OutputFormat output() {
        return plan.output();
    }

    @Override
    public String detail() {
        return plan.detail();
    }

    @Override
    public String notice() {
        return plan.notice();
    }

    @Override
    public int latencyFrames() {
        return decoder.latencyFrames();
    }

    @Override
    public int tailFrames() {
        return decoder.tailFrames();
    }

    @Override
    public Source[] sends() {
        return sources;
    }

    @Override
    public boolean binaural() {
        return binaural;
    }

    @Override
    public void update() {
        // The field stands as far away as a bed's loudspeakers do.
        float law = binaural ? distanceLaw.value() : 0;
        float gain = direct.value() * (law == 0 ? 1 : (float) Math.pow(distance.value(), -law));
        startGain = Float.isNaN(endGain) ? gain : endGain;
        endGain = gain;
        for (Source source : sources) {
            source.moveTo(distance.value());
        }
        decoder.update(pose, itdScale.value());
    }

    @Override
    public void process(float[][] in, Buses buses, int from, int to) {
        int frames = to - from;
        for (int acn = 0; acn < inputs.length; acn++) {
            if (inputs[acn] >= 0) {
                mix.copyRamped(in[inputs[acn]], from, field[acn], from, frames, inputGains[acn], 0);
            }
        }
        decoder.process(field, decoded, from, to);
        float[][] bus = binaural ? buses.ears() : buses.out();
        float step = (endGain - startGain) / BLOCK_FRAMES;
        for (int row = 0; row < decoded.length; row++) {
            mix.addRamped(decoded[row], from, bus[row], from, frames, startGain + from * step, step);
            Arrays.fill(decoded[row], from, to, 0);
        }
        if (sends != null) {
            sends.process(field, from, to);
        }
    }

    @Override
    public void reset() {
        endGain = Float.NaN;
        decoder.reset();
        if (sends != null) {
            sends.reset();
        }
    }

    @Override
    public void retire() {
        decoder.retire();
    }
}
