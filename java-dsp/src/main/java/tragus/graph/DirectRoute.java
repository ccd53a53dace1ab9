package tragus.graph;

import tragus.direct.DirectRenderer;
import tragus.dsp.Timing;
import tragus.geometry.HeadPose;
import tragus.geometry.Source;
import tragus.settings.MixParameters;

/** Beds and objects through short HRIRs. */
final class DirectRoute implements Route {
    private final Sources sources;
    private final DirectRenderer renderer;
    private final HeadPose pose;
    private final Control itdScale;
    private final Control direct;
    private final Control distanceLaw;

    DirectRoute(Setup setup, Sources sources) {
        this.sources = sources;
        renderer = new DirectRenderer(setup.hrirs(), sources.all());
        pose = setup.rig().pose();
        itdScale = setup.control(MixParameters.ITD_SCALE);
        direct = setup.control(MixParameters.DIRECT);
        distanceLaw = setup.control(MixParameters.DISTANCE_LAW);
    }

    @Override
    public int latencyFrames() {
        return Timing.DIRECT_LATENCY_FRAMES;
    }

    @Override
    public int tailFrames() {
        return renderer.tailFrames();
    }

    @Override
    public Source[] sends() {
        return sources.all();
    }

    @Override
    public void update() {
        sources.update();
        renderer.update(pose, itdScale.value(), direct.value(), distanceLaw.value());
    }

    @Override
    public void process(float[][] in, Buses buses, int from, int to) {
        sources.process(in, buses.out(), from, to);
        renderer.process(buses.ears(), from, to);
    }

    @Override
    public void reset() {
        sources.reset();
        renderer.reset();
    }
}
