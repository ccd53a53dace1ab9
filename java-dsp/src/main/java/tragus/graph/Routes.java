package tragus.graph;

import java.util.List;
import tragus.settings.AmbisonicParameters;
import tragus.settings.DownmixParameters;
import tragus.settings.ListenerParameters;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;

/** Chooses the {@link Route} for the input and the settings. */
final class Routes {
    /** A change in any of these builds a new route. */
    static final List<Parameter> STRUCTURAL = List.of(
            MixParameters.INPUT,
            MixParameters.ORDER,
            MixParameters.HRTF_EQ,
            ListenerParameters.HRTF_MIRROR,
            ListenerParameters.BRIR_MODE,
            AmbisonicParameters.DECODER,
            AmbisonicParameters.FRAME,
            AmbisonicParameters.MAX_ORDER,
            AmbisonicParameters.OUTPUT,
            DownmixParameters.BED_PATH);

    private Routes() {}

    static Route build(Setup setup) {
        if (DownmixRoute.plays(setup)) {
            return new DownmixRoute(setup);
        }
        if (FieldPlan.plays(setup.format())) {
            return new AmbisonicRoute(setup);
        }
        return new DirectRoute(setup, Sources.of(setup));
    }
}
