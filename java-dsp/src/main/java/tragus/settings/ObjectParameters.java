package tragus.settings;

import java.util.List;
import java.util.stream.IntStream;
import tragus.settings.Parameter.Group;

/** The four parameters of one object. */
public record ObjectParameters(Parameter azimuth, Parameter elevation, Parameter distance, Parameter gain) {
    /** The objects that have parameters; the first is input channel 1. */
    public static final List<ObjectParameters> OBJECTS =
            IntStream.rangeClosed(1, 16).mapToObj(ObjectParameters::numbered).toList();

    static final List<Parameter> ALL =
            OBJECTS.stream().flatMap(object -> object.inOrder().stream()).toList();

    public List<Parameter> inOrder() {
        return List.of(azimuth, elevation, distance, gain);
    }

    private static ObjectParameters numbered(int number) {
        String id = "obj" + number;
        String name = "Object " + number;
        Group group = new Group(name);
        return new ObjectParameters(
                group.angle(id + "_azimuth", name + " Azimuth", 0, "The object's bearing; positive is to the left."),
                group.linear(
                        id + "_elevation",
                        name + " Elevation",
                        "deg",
                        -90,
                        90,
                        0,
                        "The object's angle above the horizon."),
                group.log(id + "_distance", name + " Distance", "m", 0.2, 10, 1, "How far away the object is."),
                group.level(id + "_gain", name + " Gain", 0, "The object's level."));
    }
}
