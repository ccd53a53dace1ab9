package tragus.graph;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tragus.ambisonics.Convention;
import tragus.ambisonics.FieldDecoder;
import tragus.ambisonics.FieldFormat;
import tragus.ambisonics.FoundDirections;
import tragus.ambisonics.Framing;
import tragus.ambisonics.Harmonics;
import tragus.ambisonics.LinearDecoder;
import tragus.ambisonics.MatrixDecoder;
import tragus.ambisonics.ParametricDecoder;
import tragus.ambisonics.Practice;
import tragus.ambisonics.Vbap;
import tragus.geometry.Layout;
import tragus.settings.AmbisonicParameters;
import tragus.settings.MixParameters;

/** What the settings make of Ambisonic input: how to read it, and the decoder that plays it. Built on the worker. */
record FieldPlan(
        FieldFormat format,
        OutputFormat output,
        FieldDecoder decoder,
        FoundDirections directions,
        String detail,
        String notice) {
    private static final List<String> INPUTS = List.of("ambix", "n3d", "fuma");

    static FieldPlan of(Setup setup) {
        OutputFormat wanted = OutputFormat.named(setup.choice(AmbisonicParameters.OUTPUT));
        int width = setup.rig().wiring().outputChannels();
        boolean fits = wanted.channels() <= width;
        OutputFormat output = fits ? wanted : OutputFormat.BINAURAL;
        String notice = fits
                ? shortfall(setup.format())
                : "output=" + wanted.id() + " needs " + wanted.channels() + " output channels and has " + width
                        + ", so binaural plays instead";

        FieldFormat format = fieldFormat(setup);
        FoundDirections directions = new FoundDirections();
        float itdScale = setup.control(MixParameters.ITD_SCALE).setting();
        boolean parametric =
                format.order() == 1 && setup.choice(AmbisonicParameters.DECODER).equals("parametric");
        FieldDecoder decoder =
                parametric ? parametric(setup, format, output, directions) : linear(setup, format, output, itdScale);
        String detail = "; " + format.description() + (parametric ? ", parametric decoder" : ", linear decoder");
        Practice.once(output.id() + detail, decoder, itdScale);
        return new FieldPlan(format, output, decoder, directions, detail, notice);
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
}
