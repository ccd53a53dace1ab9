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
    private final int mirrorIndex = Parameters.indexOf(ListenerParameters.HRTF_MIRROR);
    private final Texts texts;
    private final FileReference<HrtfFile> hrtf;
    private final FileReference<HeadphoneFile> headphones;
    private @Nullable Graph graph;
    private volatile boolean mirrorOn;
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
    public void prepared(Graph next, int rateHz, Wiring wiring) {
        graph = next;
        boolean newHrtf = hrtf.retry();
        boolean newHeadphones = headphones.retry();
        if (newHrtf || newHeadphones) {
            handOver();
        }
    }

    @Override
    public void poll() {
        boolean mirror = mirrorOn;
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

    @Override
    public void before(Graph playing, float[] values, float[][] in, int frames, boolean offline) {
        mirrorOn = values[mirrorIndex] != 0;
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
                graph.setAssets(next);
            }
        }
    }
}
