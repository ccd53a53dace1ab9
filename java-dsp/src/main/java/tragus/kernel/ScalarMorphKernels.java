package tragus.kernel;

/** The scalar twin of {@link VectorMorphKernels}. */
final class ScalarMorphKernels implements MorphKernels {
    // A lambda, not a method reference: the vector class must not load where its module is missing.
    static final KernelChoice<MorphKernels> CHOICE =
            new KernelChoice<>(() -> new VectorMorphKernels(), ScalarMorphKernels::new, MorphKernels::exercises);

    @Override
    public void interpolate(int[] knots, float[] values, float[] to) {
        for (int knot = 1; knot < knots.length; knot++) {
            int start = knots[knot - 1];
            float step = (values[knot] - values[knot - 1]) / (knots[knot] - start);
            for (int bin = start; bin < knots[knot]; bin++) {
                to[bin] = values[knot - 1] + (bin - start) * step;
            }
        }
    }

    @Override
    public void fromPolar(float[] re, float[] im, int bins) {
        for (int bin = 0; bin < bins; bin++) {
            double radians = 2 * Math.PI * im[bin];
            im[bin] = re[bin] * (float) Math.sin(radians);
            re[bin] *= (float) Math.cos(radians);
        }
    }

    @Override
    public void combine(
            float[] left,
            float[] right,
            float[] centre,
            float[] alpha,
            float[] beta,
            float[] gain,
            float[] loss,
            int bins) {
        for (int bin = 0; bin < bins; bin++) {
            loss[bin] = left[bin] + right[bin] - centre[bin];
            left[bin] = gain[bin] * (left[bin] - alpha[bin] * loss[bin]);
            right[bin] = gain[bin] * (right[bin] - beta[bin] * loss[bin]);
        }
    }
}
