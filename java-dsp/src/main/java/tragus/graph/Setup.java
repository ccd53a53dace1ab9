package tragus.graph;

import org.jspecify.annotations.Nullable;
import tragus.hrtf.HrirSet;
import tragus.hrtf.Reflections;
import tragus.settings.ListenerParameters;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;

/**
 * What a {@link Route} is built from, on the worker.
 *
 * @param key the settings of {@link Routes#STRUCTURAL}, in that order
 */
record Setup(Rig rig, Assets assets, float[] key) {
    /** The setting of one of {@link Routes#STRUCTURAL}. */
    float setting(Parameter parameter) {
        return key[Routes.STRUCTURAL.indexOf(parameter)];
    }

    /** The name of the choice of one of {@link Routes#STRUCTURAL}. */
    String choice(Parameter parameter) {
        return parameter.format(setting(parameter));
    }

    Control control(Parameter parameter) {
        return rig.controls().of(parameter);
    }

    InputFormat format() {
        return InputFormat.of(rig.wiring(), choice(MixParameters.INPUT), choice(MixParameters.ORDER));
    }

    /** As the mirror switch has them. */
    @Override
    public Assets assets() {
        return choice(ListenerParameters.HRTF_MIRROR).equals("on") ? assets.mirrored() : assets;
    }

    HrirSet hrirs() {
        return assets().hrtf().at(rig.rateHz());
    }

    /** Null unless a measured room is loaded. */
    @Nullable
    Reflections reflections() {
        return hrirs().reflections();
    }
}
