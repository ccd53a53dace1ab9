package tragus.bridge;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.hrtf.Hrtf;
import tragus.io.BuiltInHrtf;
import tragus.io.HeadphoneFile;
import tragus.io.HrtfFile;
import tragus.settings.ListenerParameters;
import tragus.settings.Parameters;

/** The HRTF or measured room and the headphone EQ that the text settings {@code hrtf} and {@code headphone_eq} name. */
final class ListenerFiles implements Feature {
    private final Texts texts;
    private final FileReference<HrtfFile> hrtf;
    private final FileReference<HeadphoneFile> headphones;
    private @Nullable Graph graph;
    private int rateHz;
    private boolean publishedMirrorOn;
    private boolean published;

    ListenerFiles(Texts texts) {
        this.texts = texts;
        hrtf = new FileReference<>(texts, "hrtf", "The built-in HRTF is playing.", HrtfFile::read);
        headphones = new FileReference<>(texts, "headphone_eq", "Headphone EQ is off.", HeadphoneFile::read);
    }

    @Override
    public void configure(Map<String, String> settings) {
        boolean newHrtf = hrtf.configure(settings);
        boolean newHeadphones = headphones.configure(settings);
        if (newHrtf || newHeadphones) {
            handOver();
        }
    }

    @Override
    public Assets assets(Assets assets) {
        return assets.withHrtf(playingHrtf()).withHeadphones(headphones.file());
    }

    @Override
    public void prepared(Graph next, int nextRateHz, Wiring wiring) {
        graph = next;
        rateHz = nextRateHz;
        boolean newHrtf = hrtf.retry();
        boolean newHeadphones = headphones.retry();
        if (newHrtf || newHeadphones) {
            handOver();
        }
    }

    @Override
    public void poll() {
        boolean mirror = graph != null && graph.setting(ListenerParameters.HRTF_MIRROR) != 0;
        if (published && mirror == publishedMirrorOn) {
            return;
        }
        published = true;
        publishedMirrorOn = mirror;
        hrtf.publish(mirror);
        headphones.publish(mirror);
        texts.status("hrtf.room", playingHrtf().room() == null ? "" : "1");
        texts.status(
                "hrtf.itd_ratio",
                String.format(Locale.ROOT, "%.4f", playingHrtf().itdRatio()));
    }

    private Hrtf playingHrtf() {
        HrtfFile file = hrtf.file();
        return file == null ? BuiltInHrtf.get() : file.hrtf();
    }

    private void handOver() {
        published = false;
        if (graph != null) {
            Assets next = assets(graph.assets());
            if (!next.equals(graph.assets())) {
                rehearse(next, graph.setting(ListenerParameters.BRIR_MODE));
                graph.setAssets(next);
            }
        }
    }

    // On a spare graph, since the real one may be playing.
    private void rehearse(Assets assets, float brirMode) {
        if (assets.hrtf().room() == null && assets.headphones() == null) {
            return;
        }
        float[] values = Parameters.defaults();
        values[Parameters.indexOf(ListenerParameters.BRIR_MODE)] = brirMode;
        Wiring mono = Wiring.of(1);
        try (Graph spare = new Graph(rateHz, mono, values, assets)) {
            Rehearsal.run(spare, mono, values);
        }
    }
}
