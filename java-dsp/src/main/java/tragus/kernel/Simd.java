package tragus.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The one vector species that every kernel uses; a second would pollute the JIT's type profiles. */
final class Simd {
    static final VectorSpecies<Float> FLOATS = species(Integer.getInteger("tragus.vectorBits", 0));

    /** 4, 8 or 16. */
    static final int LANES = FLOATS.length();

    private Simd() {}

    private static VectorSpecies<Float> species(int forcedBits) {
        int bits = forcedBits > 0 ? forcedBits : FloatVector.SPECIES_PREFERRED.vectorBitSize();
        return VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(128, Math.min(512, bits))));
    }
}
