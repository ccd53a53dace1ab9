package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tragus.downmix.Compensation;
import tragus.downmix.Fold;
import tragus.downmix.Framing;
import tragus.downmix.LiveCodec;
import tragus.downmix.Responses;
import tragus.downmix.StreamDecoder;
import tragus.downmix.WarmUp;
import tragus.dsp.FixedDelay;
import tragus.dsp.Timing;
import tragus.geometry.Layout;
import tragus.geometry.Source;
import tragus.geometry.Speaker;
import tragus.hrtf.Reflections;
import tragus.kernel.MixKernels;
import tragus.settings.DownmixParameters;
import tragus.settings.MixParameters;

/** Stereo with side data: from a file, or made live from a bed. The room hears the stereo, from the front speakers. */
final class DownmixRoute implements Route {
    private final MixKernels mix = MixKernels.get();
    private final Compensation[] compensations = DownmixParameters.COMPENSATION.choices().stream()
            .map(name -> Compensation.valueOf(name.toUpperCase(Locale.ROOT)))
            .toArray(Compensation[]::new);
    private final float[][] decoded = new float[2][BLOCK_FRAMES];
    private final Source[] sends = new Source[2];
    private final FixedDelay[] sendDelays = new FixedDelay[2];
    private final Responses responses;
    private final @Nullable DownmixReflections reflections;
    private final Supply supply;
    private final int latencyFrames;
    private final int tailFrames;
    private final Control compensation;
    private final Control itdScale;
    private final Control direct;
    private final Control early;
    private final Control distance;
    private final Control distanceLaw;

    /** A decoder with the source of its cues. */
    private interface Supply {
        /** Writes these frames of the ears, and returns rows of which the first two are the downmix. */
        float[][] process(float[][] in, Compensation compensation, float[][] ears, int from, int to);

        void reset();

        int audioInputs();
    }

    DownmixRoute(Setup setup) {
        Framing framing = new Framing(setup.rig().rateHz());
        if (setup.format().layout().isPresent()) {
            WarmUp.once(setup.hrirs());
        }
        Reflections room = setup.reflections();
        responses = new Responses(setup.hrirs(), setup.rig().pose(), room == null ? 0 : room.earlyFrames());
        InputFormat format = setup.format();
        supply = format.layout().isPresent()
                ? new Live(
                        new Fold(format.speakers().subList(0, format.channels()), BLOCK_FRAMES),
                        new LiveCodec(framing, responses),
                        setup.control(MixParameters.LFE))
                : new Stored(new StreamDecoder(framing, responses, format.id().equals(SideDataWiring.WITH_RESIDUAL)));
        latencyFrames = framing.latencyFrames() + Timing.DIRECT_LATENCY_FRAMES;
        tailFrames = framing.tailFrames(responses.frames());
        compensation = setup.control(DownmixParameters.COMPENSATION);
        itdScale = setup.control(MixParameters.ITD_SCALE);
        direct = setup.control(MixParameters.DIRECT);
        early = setup.control(MixParameters.EARLY);
        distance = setup.control(MixParameters.DISTANCE);
        distanceLaw = setup.control(MixParameters.DISTANCE_LAW);
        Arrays.setAll(sendDelays, unused -> new FixedDelay(framing.latencyFrames()));
        Arrays.setAll(sends, unused -> new Source(BLOCK_FRAMES));
        double azimuthDeg = Layout.SURROUND_5_1.direction(Speaker.LEFT).azimuthDeg();
        sends[0].place(azimuthDeg, 0, distance.value());
        sends[1].place(-azimuthDeg, 0, distance.value());
        reflections = room == null ? null : new DownmixReflections(setup.rig(), room);
    }

    static boolean plays(Setup setup) {
        InputFormat format = setup.format();
        return SideDataWiring.isInput(format.id())
                || (setup.choice(DownmixParameters.BED_PATH).equals("parametric")
                        && format.layout().filter(Fold::takes).isPresent());
    }

    @Override
    public int latencyFrames() {
        return latencyFrames;
    }

    @Override
    public int tailFrames() {
        return tailFrames;
    }

    @Override
    public int audioInputs() {
        return supply.audioInputs();
    }

    @Override
    public boolean keepsTime() {
        return true;
    }

    @Override
    public Source[] sends() {
        return sends;
    }

    @Override
    public void update() {
        float attenuation = distanceLaw.value() == 0 ? 1 : (float) Math.pow(distance.value(), -distanceLaw.value());
        responses.set(itdScale.value(), direct.value() * attenuation, early.value() * attenuation);
        if (reflections != null) {
            reflections.update(responses);
        }
        for (Source send : sends) {
            send.moveTo(distance.value());
        }
    }

    @Override
    public void process(float[][] in, Buses buses, int from, int to) {
        float[][] downmix = supply.process(in, compensations[compensation.choice()], decoded, from, to);
        for (int side = 0; side < 2; side++) {
            mix.addRamped(decoded[side], from, buses.ears()[side], from, to - from, 1, 0);
            sendDelays[side].process(downmix[side], sends[side].block(), from, to);
        }
    }

    @Override
    public void reset() {
        supply.reset();
        for (FixedDelay delay : sendDelays) {
            delay.reset();
        }
        if (reflections != null) {
            reflections.reset();
        }
    }

    @Override
    public boolean playsEarly() {
        return reflections != null;
    }

    @Override
    public void retire() {
        if (reflections != null) {
            reflections.retire();
        }
    }

    private record Live(Fold fold, LiveCodec codec, Control lfe) implements Supply {
        @Override
        public float[][] process(float[][] in, Compensation compensation, float[][] ears, int from, int to) {
            fold.process(in, from, to, lfe.previous(), (lfe.value() - lfe.previous()) / BLOCK_FRAMES);
            codec.process(fold, compensation, ears, from, to);
            return fold.stereo();
        }

        @Override
        public void reset() {
            codec.reset();
        }

        @Override
        public int audioInputs() {
            return Source.MAX_COUNT;
        }
    }

    private record Stored(StreamDecoder decoder) implements Supply {
        @Override
        public float[][] process(float[][] in, Compensation compensation, float[][] ears, int from, int to) {
            decoder.process(in, compensation, ears, from, to);
            return in;
        }

        @Override
        public void reset() {
            decoder.reset();
        }

        @Override
        public int audioInputs() {
            return StreamDecoder.CUE_CHANNEL;
        }
    }
}
