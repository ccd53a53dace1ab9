package tragus.graph;

import java.util.List;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;

/** Chooses the {@link Route} for the input and the settings. */
final class Routes {
    /** A change in any of these builds a new route. */
    static final List<Parameter> STRUCTURAL = List.of(MixParameters.INPUT, MixParameters.ORDER, MixParameters.HRTF_EQ);

    private Routes() {}

    static Route build(Setup setup) {
        return new DirectRoute(setup, Sources.of(setup));
    }
}
