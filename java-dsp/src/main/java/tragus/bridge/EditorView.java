package tragus.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.ambisonics.FoundDirections;
import tragus.geometry.Direction;
import tragus.geometry.Speaker;
import tragus.graph.Graph;
import tragus.graph.InputFormat;
import tragus.graph.Wiring;
import tragus.room.Shoebox;
import tragus.settings.MixParameters;
import tragus.settings.ObjectParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;
import tragus.settings.RoomParameters;
import tragus.tracking.Convention;
import tragus.tracking.Rotation;
import tragus.tracking.Tracker;
import tragus.tracking.TrackerSettings;

/** What the editor draws. Angles are in degrees, distances in metres and levels in decibels. */
final class EditorView {

    private static final int CURVE_POINTS_PER_OCTAVE = 12;
    private static final int CURVE_POINTS = Octaves.COUNT * CURVE_POINTS_PER_OCTAVE + 1;

    private final Tracking tracking;
    private final Mutes mutes;
    private final Peaks inputs;
    private final Peaks outputs;

    EditorView(Tracking tracking, Mutes mutes, Peaks inputs, Peaks outputs) {
        this.tracking = tracking;
        this.mutes = mutes;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** The scene, the meters and the tracker. The levels are peaks since the last call. */
    Map<String, Object> of(Graph graph, Wiring wiring, float[] values) {
        tracking.overlay(values);
        InputFormat format =
                InputFormat.of(wiring, choice(MixParameters.INPUT, values), choice(MixParameters.ORDER, values));
        String kind =
                format.layout().isPresent() ? "bed" : format.id().equals(InputFormat.OBJECTS) ? "objects" : "field";
        Rotation head = new Rotation()
                .setDegrees(
                        value(MixParameters.YAW, values),
                        value(MixParameters.PITCH, values),
                        value(MixParameters.ROLL, values))
                .then(tracking.tracker().pose());
        return Map.of(
                "kind", kind,
                "seat", List.of(Shoebox.SEAT_FROM_LEFT, Shoebox.SEAT_FROM_FRONT),
                "head", List.of(head.yawDeg(), head.pitchDeg(), head.rollDeg()),
                "channels",
                        IntStream.range(0, format.channels())
                                .mapToObj(i -> channel(format, i, values))
                                .toList(),
                "directions", directions(graph.foundDirections()),
                "outputs",
                        IntStream.range(0, graph.outputChannels())
                                .mapToObj(outputs::takeDb)
                                .toList(),
                "tracker", tracker(tracking.tracker()));
    }

    /** The late reverb's curves as pairs of frequency and value, and the decay's octave points. */
    static Map<String, Object> curves(float[] values) {
        RoomCurves curves = RoomParameters.curves(values);
        double[] hz = IntStream.range(0, CURVE_POINTS)
                .mapToDouble(i -> Octaves.centreHz((double) i / CURVE_POINTS_PER_OCTAVE - 0.5))
                .toArray();
        double[] octaves =
                IntStream.range(0, Octaves.COUNT).mapToDouble(Octaves::centreHz).toArray();
        return Map.of(
                "decay", points(hz, curves::t60Seconds),
                "octaves", points(octaves, curves::t60Seconds),
                "level", points(hz, frequency -> -curves.directToLateDb(frequency)),
                "coherence", points(hz, curves::coherence));
    }

    private static List<List<Double>> points(double[] hz, DoubleUnaryOperator curve) {
        return Arrays.stream(hz)
                .mapToObj(f -> List.of(f, curve.applyAsDouble(f)))
                .toList();
    }

    private Map<String, Object> channel(InputFormat format, int index, float[] values) {
        Map<String, Object> channel = new HashMap<>();
        double levelDb = inputs.takeDb(index);
        String label = Integer.toString(index + 1);
        if (format.layout().isPresent()) {
            Speaker speaker = format.speakers().get(index);
            label = label(speaker);
            if (speaker != Speaker.LFE) {
                Direction at = format.layout().get().direction(speaker);
                channel.put(
                        "place", List.of(at.azimuthDeg(), at.elevationDeg(), value(MixParameters.DISTANCE, values)));
            }
        } else if (!format.id().equals(InputFormat.OBJECTS)) {
            label = index < 4 ? (format.id().equals("fuma") ? "WXYZ" : "WYZX").substring(index, index + 1) : label;
        } else if (index < ObjectParameters.OBJECTS.size()) {
            ObjectParameters object = ObjectParameters.OBJECTS.get(index);
            channel.put(
                    "place",
                    List.of(
                            value(object.azimuth(), values),
                            value(object.elevation(), values),
                            value(object.distance(), values)));
            levelDb = Math.max(Peaks.FLOOR_DB, levelDb + value(object.gain(), values));
        }
        channel.put("label", label);
        channel.put("level", levelDb);
        channel.put("silent", (mutes.silent(format.channels()) >>> index & 1) != 0);
        return channel;
    }

    private static String label(Speaker speaker) {
        return switch (speaker) {
            case LFE -> "LFE";
            case CENTRE -> "C";
            case REAR_CENTRE -> "Cs";
            default -> {
                // TOP_FRONT_LEFT is Ltf.
                List<String> initials = Arrays.stream(speaker.name().split("_"))
                        .map(word -> word.substring(0, 1))
                        .toList();
                yield initials.get(initials.size() - 1)
                        + initials.stream()
                                .limit(initials.size() - 1L)
                                .collect(Collectors.joining())
                                .toLowerCase(Locale.ROOT);
            }
        };
    }

    /** Azimuth, elevation, level, and the band's place from 0 in the bass to 1. */
    private static List<List<Double>> directions(@Nullable FoundDirections found) {
        List<List<Double>> directions = new ArrayList<>();
        for (int band = 0; found != null && band < FoundDirections.BANDS; band++) {
            long reading = found.read(band);
            Direction from = Direction.toward(
                    FoundDirections.x(reading), FoundDirections.y(reading), FoundDirections.z(reading));
            double levelDb = Peaks.toDb(FoundDirections.level(reading));
            if (levelDb > Peaks.FLOOR_DB) {
                directions.add(
                        List.of(from.azimuthDeg(), from.elevationDeg(), levelDb, band / (FoundDirections.BANDS - 1.0)));
            }
        }
        return directions;
    }

    private static Map<String, Object> tracker(Tracker tracker) {
        Tracker.Status status = tracker.status();
        TrackerSettings settings = tracker.settings();
        Map<String, Object> chosen = Map.of(
                "convention", settings.convention().id(),
                "port", settings.port(),
                "network", settings.network(),
                "inverted",
                        settings.inverted().stream()
                                .map(TrackerSettings.Axis::id)
                                .sorted()
                                .toList());
        return Map.of(
                "state", status.state().name().toLowerCase(Locale.ROOT),
                "text", status.text(),
                "settings", chosen,
                "conventions",
                        Arrays.stream(Convention.values())
                                .map(one -> List.of(one.id(), one.title()))
                                .toList());
    }

    private static double value(Parameter parameter, float[] values) {
        return values[Parameters.indexOf(parameter)];
    }

    private static String choice(Parameter parameter, float[] values) {
        return parameter.format(values[Parameters.indexOf(parameter)]);
    }
}
