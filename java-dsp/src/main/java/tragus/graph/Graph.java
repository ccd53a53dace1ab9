package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tragus.ambisonics.FoundDirections;
import tragus.dsp.Timing;
import tragus.dsp.Worker;
import tragus.geometry.Source;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;
import tragus.tracking.Rotation;

/**
 * The whole signal path at one rate and wiring.
 *
 * <p>{@link #set}, {@link #setObject}, {@link #track}, {@link #process} and {@link #reset} belong to the audio thread, which may change
 * between calls. The rest is safe on any thread. A graph starts offline.
 */
public final class Graph implements AutoCloseable {
    private final Problems problems = new Problems();
    private final Guard guard = new Guard();
    private final Rig rig;
    private final Controls controls;
    private final Head head;
    private final float[][] inputs;
    private final Buses buses;
    private final Chains chains;
    private final RoomStage room;
    private final FitClick fitClick;
    private final HeadphoneStage headphones;
    private final Fader output;
    private final Sleep sleep;
    private final int[] objectIndices = new int[Source.MAX_COUNT];
    private int position;
    private boolean fresh = true;
    private boolean poisoned;

    /** Builds all that these settings need. {@code values} are in the order of the parameter table. */
    public Graph(int rateHz, Wiring wiring, float[] values, Assets assets) {
        Timing.checkRate(rateHz);
        controls = new Controls(rateHz, values);
        head = new Head(rateHz, controls);
        sleep = new Sleep(rateHz);
        inputs = new float[wiring.inputChannels()][BLOCK_FRAMES];
        float[][] out = new float[wiring.outputChannels()][BLOCK_FRAMES];
        buses = new Buses(Arrays.copyOf(out, 2), new float[RoomStage.SENDS][BLOCK_FRAMES], out);
        output = new Fader(controls.of(MixParameters.GAIN));
        Arrays.setAll(objectIndices, Controls::objectIndex);
        Worker worker = Worker.start(problems::report);
        rig = new Rig(rateHz, wiring, controls, head.pose(), worker, new RoomControls(controls));
        fitClick = new FitClick(rig);
        boolean built = false;
        try {
            chains = new Chains(rig, assets, buses, problems::clear);
            room = new RoomStage(rig);
            headphones = new HeadphoneStage(
                    rig, assets.headphones(), chains.playing().route().binaural());
            built = true;
        } finally {
            if (!built) {
                worker.close();
            }
        }
    }

    /** Sets a parameter, by its place in the table, from the next control block on. It clamps, and ignores NaN. */
    public void set(int index, float value) {
        controls.set(index, value);
    }

    /** What a parameter was last set to. */
    public float setting(Parameter parameter) {
        return controls.of(parameter).setting();
    }

    /** Sets the four parameters of any of the 64 objects, which count from 0. */
    public void setObject(int object, float azimuthDeg, float elevationDeg, float distanceMetres, float gainDb) {
        int index = objectIndices[object];
        controls.set(index, azimuthDeg);
        controls.set(index + 1, elevationDeg);
        controls.set(index + 2, distanceMetres);
        controls.set(index + 3, gainDb);
    }

    /** Composes a tracker's pose, which must not change afterwards, with Yaw, Pitch and Roll. It is ignored offline. */
    public void track(Rotation pose) {
        head.track(pose);
    }

    /** Plays, live only, the clicks by which a listener fits the ITD factor. Call it again to follow a new HRTF. */
    public void setFitClick(boolean on) {
        Chain chain = chains.playing();
        fitClick.play(on && chain.route().binaural() ? chain.hrirs() : null);
    }

    /** Offline, the audio waits for whatever a setting needs built, so that a bounce is the same each time. */
    public void setOffline(boolean offline) {
        rig.worker().setOffline(offline);
    }

    /** Crossfades to these files. */
    public void setAssets(Assets assets) {
        chains.setAssets(assets);
        headphones.set(assets.headphones());
    }

    public Assets assets() {
        return chains.assets();
    }

    /**
     * Renders frames {@code at} to {@code at + frames} of each row. {@code in} has a row for each input; each row of
     * {@code out}, up to the wiring's outputs, is overwritten. The two may share rows.
     */
    public void process(float[][] in, float[][] out, int at, int frames) {
        for (int done = 0; done < frames; ) {
            if (position == 0) {
                startBlock();
            }
            int to = Math.min(BLOCK_FRAMES, position + frames - done);
            render(in, out, at + done, position, to);
            done += to - position;
            position = to % BLOCK_FRAMES;
        }
    }

    /** Forgets all sound and starts a new stream. */
    public void reset() {
        chains.playing().reset();
        room.reset();
        headphones.reset();
        position = 0;
        fresh = true;
        poisoned = false;
    }

    /** Before a stream's first frame: takes up the settings now, so that the figures below hold for them. */
    public void settle() {
        if (fresh) {
            controls.update(true);
            chains.follow(true);
            headphones.update(chains.playing().route().binaural(), true);
        }
    }

    /** Whether a silent block costs next to nothing. For the audio thread. */
    public boolean asleep() {
        return sleep.asleep();
    }

    public int latencyFrames() {
        return chains.playing().route().latencyFrames();
    }

    /** How long the output may sound after the input has stopped, beyond the latency. */
    public double tailSeconds() {
        return (double) (chains.playing().tailFrames() + headphones.tailFrames() - latencyFrames()) / rig.rateHz()
                + (chains.playing().inMeasuredRoom() ? 0 : room.tailSeconds());
    }

    /** How many of the outputs carry sound. */
    public int outputChannels() {
        return outputFormat().channels();
    }

    public OutputFormat outputFormat() {
        return chains.playing().route().output();
    }

    /** Where the parametric Ambisonic decoder finds sound; null for other input. Ask again for each reading. */
    public @Nullable FoundDirections foundDirections() {
        return chains.playing().route() instanceof AmbisonicRoute route ? route.directions() : null;
    }

    /** What the input is being played as. */
    public InputFormat inputFormat() {
        return chains.playing().format();
    }

    public String inputDescription() {
        return inputFormat().description() + chains.playing().route().detail();
    }

    /** Why the last change could not be made and the old sound plays on; empty when all is well. */
    public String problem() {
        String latest = problems.latest();
        return latest.isEmpty() ? chains.playing().notice() : latest;
    }

    @Override
    public void close() {
        rig.worker().close();
    }

    private void startBlock() {
        if (poisoned) {
            reset();
        }
        Chain chain = chains.playing();
        int poseRevision = rig.pose().revision();
        boolean changed = controls.update(fresh);
        head.update(rig.worker().offline());
        fitClick.update(rig.worker().offline());
        chains.follow(fresh);
        changed |= chains.playing() != chain || rig.pose().revision() != poseRevision;
        if (changed || fresh || fitClick.playing()) {
            sleep.disturb();
        }
        sleep.update(chains.playing(), headphones);
        if (!sleep.asleep()) {
            chains.update();
        }
        room.update();
        headphones.update(chains.playing().route().binaural(), fresh);
        fresh = false;
    }

    private void render(float[][] in, float[][] out, int at, int from, int to) {
        int outputs = Math.min(out.length, buses.out().length);
        if (sleep.asleep()) {
            if (silent(in, at, to - from)) {
                for (int row = 0; row < outputs; row++) {
                    Arrays.fill(out[row], at, at + to - from, 0);
                }
                return;
            }
            wake(from);
        }
        boolean sound = false;
        for (int row = 0; row < inputs.length; row++) {
            System.arraycopy(in[row], at, inputs[row], from, to - from);
            sound |= guard.clean(inputs[row], from, to);
        }
        mix(from, to);
        for (int row = 0; row < outputs; row++) {
            poisoned |= !guard.finite(buses.out()[row], from, to);
            sound |= guard.clean(buses.out()[row], from, to);
            output.copy(buses.out()[row], from, to, out[row], at);
        }
        if (sound) {
            sleep.disturb();
        }
    }

    private boolean silent(float[][] in, int at, int frames) {
        for (int row = 0; row < inputs.length; row++) {
            if (!guard.silent(in[row], at, frames)) {
                return false;
            }
        }
        return true;
    }

    // The stages get the whole block, so that it does not matter where the host cut it. The inputs are still silent.
    private void wake(int sleptFrames) {
        sleep.disturb();
        chains.update();
        if (sleptFrames > 0) {
            mix(0, sleptFrames);
        }
    }

    private void mix(int from, int to) {
        for (float[] row : buses.out()) {
            Arrays.fill(row, from, to, 0);
        }
        for (float[] row : buses.late()) {
            Arrays.fill(row, from, to, 0);
        }
        chains.process(inputs, from, to);
        fitClick.process(buses.ears(), from, to);
        room.process(buses, from, to);
        headphones.process(buses.ears(), from, to);
    }
}
