package tragus.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tragus.dsp.BadInputException;

/** The one parameter table, from which the plugin, the command, the presets and the manual all read. */
public final class Parameters {
    public static final List<Parameter> ALL = Stream.of(
                    MixParameters.ALL,
                    RoomParameters.ALL,
                    ListenerParameters.ALL,
                    AmbisonicParameters.ALL,
                    DownmixParameters.ALL,
                    ObjectParameters.ALL)
            .flatMap(List::stream)
            .toList();

    private static final Map<String, Integer> INDEX_BY_ID = new HashMap<>();

    static {
        for (int index = 0; index < ALL.size(); index++) {
            INDEX_BY_ID.put(ALL.get(index).id(), index);
        }
    }

    private Parameters() {}

    public static Optional<Parameter> find(String id) {
        return Optional.ofNullable(INDEX_BY_ID.get(id.strip().toLowerCase(Locale.ROOT)))
                .map(ALL::get);
    }

    /** The parameter with this id, in any letter case; an unknown one is refused. */
    public static Parameter named(String id) {
        return find(id).orElseThrow(() ->
                new BadInputException("there is no parameter '" + id.strip() + "'; 'tragus params' lists them"));
    }

    /** The place of {@code parameter} in {@link #ALL}. It may differ between releases; the id does not. */
    public static int indexOf(Parameter parameter) {
        return INDEX_BY_ID.getOrDefault(parameter.id(), -1);
    }

    /** Every default, in the order of {@link #ALL}. */
    public static float[] defaults() {
        float[] values = new float[ALL.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = ALL.get(index).initial();
        }
        return values;
    }
}
