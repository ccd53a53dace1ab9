package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tragus.ambisonics.Convention;
import tragus.ambisonics.FieldDecoder;
import tragus.ambisonics.FieldFormat;
import tragus.ambisonics.FieldSends;
import tragus.ambisonics.FoundDirections;
import tragus.ambisonics.Framing;
import tragus.ambisonics.Harmonics;
import tragus.ambisonics.LinearDecoder;
import tragus.ambisonics.MatrixDecoder;
import tragus.ambisonics.ParametricDecoder;
import tragus.ambisonics.Practice;
import tragus.ambisonics.Vbap;
import tragus.geometry.HeadPose;
import tragus.geometry.Layout;
import tragus.geometry.Source;
import tragus.kernel.MixKernels;
import tragus.settings.AmbisonicParameters;
import tragus.settings.MixParameters;

/** A sound field through one of the decoders: to the ears and the room, or dry to loudspeakers or a higher order. */
final class AmbisonicRoute implements Route {
    private static final List<String> INPUTS = List.of("ambix", "n3d", "fuma");

    private final MixKernels mix = MixKernels.get();
    private final FoundDirections directions = new FoundDirections();
    private final OutputFormat output;
    private final boolean binaural;
    private final String notice;
    private final String detail;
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
        OutputFormat wanted = OutputFormat.named(setup.choice(AmbisonicParameters.OUTPUT));
        int width = setup.rig().wiring().outputChannels();
        boolean fits = wanted.channels() <= width;
        output = fits ? wanted : OutputFormat.BINAURAL;
        binaural = output.equals(OutputFormat.BINAURAL);
        notice = fits
                ? shortfall(setup.format())
                : "output=" + wanted.id() + " needs " + wanted.channels() + " output channels and has " + width
                        + ", so binaural plays instead";

        FieldFormat format = fieldFormat(setup);
        inputs = new int[format.channels()];
        inputGains = new float[inputs.length];
        for (int acn = 0; acn < inputs.length; acn++) {
            inputs[acn] = format.inputOf(acn);
            inputGains[acn] = format.gainOf(acn);
        }
        float initialItdScale = itdScale.setting();
        field = new float[inputs.length][BLOCK_FRAMES];
        decoder =
                format.order() == 1 && setup.choice(AmbisonicParameters.DECODER).equals("parametric")
                        ? parametric(setup, format, output, directions)
                        : linear(setup, format, output, initialItdScale);
        detail = "; " + format.description()
                + (decoder instanceof ParametricDecoder ? ", parametric decoder" : ", linear decoder");
        Practice.once(output.id() + detail, decoder, initialItdScale);
        decoded = new float[decoder.outputs()][BLOCK_FRAMES];
        sends = binaural ? new FieldSends(format.horizontal(), decoder.latencyFrames(), distance.value()) : null;
        sources = sends == null ? new Source[0] : sends.sources();
    }

    static boolean plays(InputFormat format) {
        return INPUTS.contains(format.id());
    }

    private static String shortfall(InputFormat input) {
        return input.channels() < FieldFormat.MIN_CHANNELS
                ? "input=" + input.id() + " needs at least " + FieldFormat.MIN_CHANNELS + " channels and has "
                        + input.channels()
                : "";
    }

    private static FieldFormat fieldFormat(Setup setup) {
        InputFormat input = setup.format();
        Convention convention = Convention.valueOf(input.id().toUpperCase(Locale.ROOT));
        FieldFormat whole = FieldFormat.of(convention, input.channels());
        int likely = setup.rig().wiring().likelyChannels();
        return switch (setup.choice(AmbisonicParameters.MAX_ORDER)) {
            case "horizontal" -> FieldFormat.of(convention, Math.min(input.channels(), FieldFormat.MIN_CHANNELS));
            case "first" -> whole.upTo(1);
            case "second" -> whole.upTo(2);
            case "third" -> whole;
            // Some hosts pass a whole bus, and say how much of it the track fills.
            default ->
                likely >= FieldFormat.MIN_CHANNELS
                        ? FieldFormat.of(convention, Math.min(likely, input.channels()))
                        : whole;
        };
    }

    private static FieldDecoder parametric(
            Setup setup, FieldFormat format, OutputFormat output, FoundDirections found) {
        Framing framing =
                Framing.scaled(setup.rig().rateHz(), Integer.parseInt(setup.choice(AmbisonicParameters.FRAME)));
        if (output.equals(OutputFormat.BINAURAL)) {
            return ParametricDecoder.toEars(framing, format.horizontal(), setup.hrirs(), found);
        }
        Optional<Layout> layout = Layout.named(output.id());
        return ParametricDecoder.toPanner(
                framing, format.horizontal(), layout.isPresent() ? new Vbap(layout.get()) : new Harmonics(), found);
    }

    private static FieldDecoder linear(Setup setup, FieldFormat format, OutputFormat output, float itdScale) {
        if (output.equals(OutputFormat.BINAURAL)) {
            return new LinearDecoder(
                    format.order(), setup.hrirs(), itdScale, setup.rig().worker());
        }
        return Layout.named(output.id())
                .map(layout -> MatrixDecoder.toSpeakers(format.order(), new Vbap(layout)))
                .orElseGet(() -> MatrixDecoder.toAmbix(format.order()));
    }

    /** Silent unless the parametric decoder plays. Safe on any thread. */
    FoundDirections directions() {
        return directions;
    }

    @Override
    public OutputFormat output() {
        return output;
    }

    @Override
    public String detail() {
        return detail;
    }

    @Override
    public String notice() {
        return notice;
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
