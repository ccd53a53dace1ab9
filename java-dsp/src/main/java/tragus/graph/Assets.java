package tragus.graph;

import tragus.hrtf.Hrtf;
import tragus.io.BuiltInHrtf;

/** What a graph plays from files, already read and checked. Immutable. */
public record Assets(Hrtf hrtf) {
    public static Assets builtIn() {
        return new Assets(BuiltInHrtf.get());
    }
}
