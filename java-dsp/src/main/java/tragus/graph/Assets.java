package tragus.graph;

import tragus.hrtf.Hrtf;
import tragus.io.BuiltInHrtf;

/** What a graph plays from files, already read and checked. Immutable. */
public record Assets(Hrtf hrtf) {
    public static Assets builtIn() {
        return new Assets(BuiltInHrtf.get());
    }

    /** The built-in set is never mirrored, so that it is right when it stands in for a file that has gone. */
    Assets mirrored() {
        return hrtf == BuiltInHrtf.get() ? this : new Assets(hrtf.mirrored());
    }
}
