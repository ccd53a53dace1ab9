package tragus.graph;

import tragus.dsp.Timing;
import tragus.geometry.Source;

/** Each input channel as an object with a place and a gain of its own. */
final class ObjectSources implements Sources {
    private final Source[] sources;
    private final Knobs[] knobs;
    private boolean placed;

    private record Knobs(Control azimuth, Control elevation, Control distance, Fader gain) {}

    ObjectSources(Setup setup, int count) {
        Controls controls = setup.rig().controls();
        sources = new Source[count];
        knobs = new Knobs[count];
        for (int i = 0; i < count; i++) {
            int at = Controls.objectIndex(i);
            sources[i] = new Source(Timing.BLOCK_FRAMES);
            knobs[i] = new Knobs(
                    controls.at(at), controls.at(at + 1), controls.at(at + 2), new Fader(controls.at(at + 3)));
        }
    }

    @Override
    public Source[] all() {
        return sources;
    }

    @Override
    public void update() {
        for (int i = 0; i < sources.length; i++) {
            Knobs object = knobs[i];
            if (!placed || object.azimuth.moving() || object.elevation.moving()) {
                sources[i].place(object.azimuth.value(), object.elevation.value(), object.distance.value());
            } else {
                sources[i].moveTo(object.distance.value());
            }
        }
        placed = true;
    }

    @Override
    public void process(float[][] in, float[][] out, int from, int to) {
        for (int i = 0; i < sources.length; i++) {
            knobs[i].gain.copy(in[i], from, to, sources[i].block(), from);
        }
    }

    @Override
    public void reset() {
        placed = false;
    }
}
