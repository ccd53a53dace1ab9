package tragus.graph;

import org.jspecify.annotations.Nullable;
import tragus.hrtf.Hrtf;
import tragus.io.BuiltInHrtf;
import tragus.io.HeadphoneFile;

/**
 * What a graph plays from files, already read and checked. Immutable.
 *
 * @param hrtf a free field, or a measured room
 */
public record Assets(Hrtf hrtf, @Nullable HeadphoneFile headphones) {
    public Assets(Hrtf hrtf) {
        this(hrtf, null);
    }

    public static Assets builtIn() {
        return new Assets(BuiltInHrtf.get());
    }

    public Assets withHrtf(Hrtf other) {
        return new Assets(other, headphones);
    }

    public Assets withHeadphones(@Nullable HeadphoneFile other) {
        return new Assets(hrtf, other);
    }

    /** The built-in set is never mirrored, so that it is right when it stands in for a file that has gone. */
    Assets mirrored() {
        return hrtf == BuiltInHrtf.get() ? this : withHrtf(hrtf.mirrored());
    }
}
