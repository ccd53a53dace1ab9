package tragus.io;

import java.util.List;

/** One of the listener's own files, read and checked. Immutable. */
public sealed interface ListenerFile permits HrtfFile, HeadphoneFile {
    /** Of the file's contents, in hexadecimal. */
    String sha256();

    /** What it is, in one line. */
    String summary();

    /** What the user should know of it, without its name, while {@code hrtf_mirror} is as given. */
    List<String> warnings(boolean mirrorOn);
}
