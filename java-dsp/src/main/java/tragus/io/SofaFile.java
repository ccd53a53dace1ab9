package tragus.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.util.Locale;
import java.util.Optional;
import tragus.dsp.BadInputException;

/** The variables and the attributes of an open SOFA file. */
record SofaFile(HdfFile root) {
    /** A variable that has been written. Links are not followed: they could lead to other files. */
    Optional<HdfArray> find(String name) {
        return root.getChild(name) instanceof Dataset dataset
                ? Optional.of(new HdfArray(dataset)).filter(array -> !array.isBlank())
                : Optional.empty();
    }

    HdfArray require(String name) {
        return find(name).orElseThrow(() -> new BadInputException("has no " + name));
    }

    boolean declares(String name) {
        return root.getChild(name) != null;
    }

    String text(String attribute) {
        return HdfArray.text(root, attribute);
    }

    String convention() {
        return text("SOFAConventions");
    }

    boolean conventionHas(String lowerCaseWord) {
        return convention().toLowerCase(Locale.ROOT).contains(lowerCaseWord);
    }
}
