package tragus.graph;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tragus.dsp.Timing;
import tragus.geometry.Direction;
import tragus.geometry.Layout;
import tragus.geometry.Source;
import tragus.geometry.Speaker;
import tragus.settings.MixParameters;

/** A bed's channels as loudspeakers at one distance, and its LFE channel straight to both ears. */
final class BedSources implements Sources {
    private final int[] channels;
    private final Source[] sources;
    private final Control distance;
    private final @Nullable Lfe lfe;

    BedSources(Setup setup, InputFormat format) {
        Layout layout = format.layout().orElseThrow();
        distance = setup.control(MixParameters.DISTANCE);
        int lfeChannel = format.speakers().subList(0, format.channels()).indexOf(Speaker.LFE);
        lfe = lfeChannel < 0 ? null : new Lfe(setup, lfeChannel, Timing.DIRECT_LATENCY_FRAMES);
        channels = IntStream.range(0, format.channels())
                .filter(channel -> channel != lfeChannel)
                .toArray();
        sources = new Source[channels.length];
        for (int i = 0; i < sources.length; i++) {
            Direction direction = layout.direction(format.speakers().get(channels[i]));
            sources[i] = new Source(Timing.BLOCK_FRAMES);
            sources[i].place(direction.azimuthDeg(), direction.elevationDeg(), distance.value());
        }
    }

    @Override
    public Source[] all() {
        return sources;
    }

    @Override
    public void update() {
        for (Source source : sources) {
            source.moveTo(distance.value());
        }
    }

    @Override
    public void process(float[][] in, float[][] out, int from, int to) {
        for (int i = 0; i < sources.length; i++) {
            System.arraycopy(in[channels[i]], from, sources[i].block(), from, to - from);
        }
        if (lfe != null) {
            lfe.process(in, out, from, to);
        }
    }

    @Override
    public void reset() {
        if (lfe != null) {
            lfe.reset();
        }
    }
}
