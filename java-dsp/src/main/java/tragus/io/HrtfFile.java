package tragus.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import tragus.hrtf.Hrtf;
import tragus.hrtf.Measurements;
import tragus.hrtf.Survey;

/** A listener's HRTF or measured room. Files with the same contents share one set of tables while any of them plays. */
public final class HrtfFile implements ListenerFile {
    private static final Map<Hrtf, Facts> LOADED = new WeakHashMap<>();

    private final Hrtf hrtf;
    private final Facts facts;

    private record Facts(
            long bytes,
            String sha256,
            String summary,
            List<String> notes,
            List<String> warningsAsIs,
            List<String> warningsMirrored) {}

    private HrtfFile(Hrtf hrtf, Facts facts) {
        this.hrtf = hrtf;
        this.facts = facts;
    }

    /** One at a time, so that a project's instances neither all read one file nor fill the heap between them. */
    public static synchronized HrtfFile read(Path path) {
        long bytes = InputFiles.check(path, ResponseLimits.MAX_FILE_BYTES);
        // Hashing a large file takes longer than refusing it, so that waits unless the file may be a known one.
        String sha256 = LOADED.values().stream().anyMatch(known -> known.bytes == bytes) ? Digests.sha256(path) : "";
        for (Map.Entry<Hrtf, Facts> known : LOADED.entrySet()) {
            if (known.getValue().sha256.equals(sha256)) {
                return new HrtfFile(known.getKey(), known.getValue());
            }
        }
        Measurements set = ResponseSets.read(path);
        Hrtf hrtf = Hrtf.of(set);
        Survey survey = Survey.of(set);
        Facts facts = new Facts(
                bytes,
                sha256.isEmpty() ? Digests.sha256(path) : sha256,
                survey.summary(),
                set.notes(),
                survey.warnings(false),
                survey.warnings(true));
        LOADED.put(hrtf, facts);
        return new HrtfFile(hrtf, facts);
    }

    public Hrtf hrtf() {
        return hrtf;
    }

    @Override
    public String sha256() {
        return facts.sha256;
    }

    @Override
    public String summary() {
        return facts.summary;
    }

    @Override
    public List<String> warnings(boolean mirrorOn) {
        return Stream.concat((mirrorOn ? facts.warningsMirrored : facts.warningsAsIs).stream(), facts.notes.stream())
                .toList();
    }
}
