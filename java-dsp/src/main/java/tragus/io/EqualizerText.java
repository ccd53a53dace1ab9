package tragus.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tragus.dsp.BadInputException;
import tragus.io.Equalizer.Channel;
import tragus.io.Equalizer.Filter;
import tragus.io.Equalizer.Shape;

/** Reads the filter lists of Equalizer APO, as AutoEq and Room EQ Wizard write them. */
public final class EqualizerText {
    public static final int MAX_FILTERS = 64;

    private static final int MAX_GAIN_DB = 60;
    private static final Pattern WORD =
            Pattern.compile("[a-z]+|[+-]?[.,]?[0-9][0-9.,]*+(?:e[+-]?[0-9]+)?|[^\\s;:=,\"]");
    private static final Pattern FILTER = Pattern.compile("(?:filter )?(?:[0-9.]+ )?(on|off) (.*)");
    private static final Pattern OTHER_COMMAND =
            Pattern.compile("[\\s\"]*+(graphiceq|include|convolution|copy|delay|if|eval|vstplugin)\\s*+:");
    private static final Map<String, Shape> SHAPES = Map.ofEntries(
            Map.entry("pk", Shape.PEAK),
            Map.entry("peq", Shape.PEAK),
            Map.entry("modal", Shape.PEAK),
            Map.entry("ls", Shape.LOW_SHELF),
            Map.entry("lsc", Shape.LOW_SHELF),
            Map.entry("lsq", Shape.LOW_SHELF),
            Map.entry("hs", Shape.HIGH_SHELF),
            Map.entry("hsc", Shape.HIGH_SHELF),
            Map.entry("hsq", Shape.HIGH_SHELF),
            Map.entry("lp", Shape.LOW_PASS),
            Map.entry("lpq", Shape.LOW_PASS),
            Map.entry("hp", Shape.HIGH_PASS),
            Map.entry("hpq", Shape.HIGH_PASS),
            Map.entry("bp", Shape.BAND_PASS),
            Map.entry("no", Shape.NOTCH),
            Map.entry("ap", Shape.ALL_PASS));

    private final Numerals numerals = new Numerals();
    private final double[] preampsDb = new double[2];
    private final List<List<Filter>> filters = List.of(new ArrayList<>(), new ArrayList<>());
    private List<Integer> ears = List.of(0, 1);
    private boolean found;

    private EqualizerText() {}

    public static Equalizer read(Path path) {
        return parse(TextFile.read(path, InputFiles.MEGABYTE));
    }

    public static Equalizer parse(TextFile file) {
        EqualizerText reader = new EqualizerText();
        for (String line : file.lines()) {
            List<String> words = words(line);
            if (words.contains("fc") || words.indexOf("preamp") == 0) {
                words.forEach(reader.numerals::observe);
            }
        }
        int number = 0;
        for (String line : file.lines()) {
            number++;
            try {
                reader.readLine(line.toLowerCase(Locale.ROOT));
            } catch (BadInputException e) {
                throw file.refusal(number, String.valueOf(e.getMessage()));
            }
        }
        if (!reader.found) {
            throw file.refusal("has no Preamp or Filter lines, so it is not an AutoEq or Equalizer APO file");
        }
        return new Equalizer(reader.channel(0), reader.channel(1));
    }

    private Channel channel(int ear) {
        return new Channel(preampsDb[ear], List.copyOf(filters.get(ear)));
    }

    /** Words and numbers up to any comment, without the punctuation between them. */
    private static List<String> words(String line) {
        return WORD.matcher(line.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.equals("#"))
                .map(word -> word.endsWith(",") ? word.substring(0, word.length() - 1) : word)
                .toList();
    }

    /** Any line that is no command is a title. */
    private void readLine(String line) {
        List<String> words = words(line);
        Matcher filter = FILTER.matcher(String.join(" ", words));
        Matcher other = OTHER_COMMAND.matcher(line);
        if (other.lookingAt()) {
            throw new BadInputException(
                    other.group(1).equals("graphiceq")
                            ? "GraphicEQ is not supported; use the ParametricEQ file or the impulse response"
                            : "the command " + TextFile.quoted(other.group(1)) + " is not supported");
        } else if (words.indexOf("preamp") == 0) {
            readPreamp(words);
        } else if (words.indexOf("channel") == 0 && line.contains(":")) {
            readChannels(words.subList(1, words.size()));
        } else if (filter.matches() && (words.get(0).equals("filter") || words.contains("fc"))) {
            found = true;
            if (filter.group(1).equals("on") && !filter.group(2).startsWith("none")) {
                add(readFilter(List.of(filter.group(2).split(" "))));
            }
        } else if (String.join(" ", words).matches("filter [0-9]+( .*)?|.*\\bfc [0-9].*")) {
            throw new BadInputException("a filter is written as: Filter 1: ON PK Fc 105 Hz Gain -2.5 dB Q 0.70");
        }
    }

    private void readPreamp(List<String> words) {
        if (words.size() != 2 && !(words.size() == 3 && words.get(2).equals("db"))) {
            throw new BadInputException("a preamp is written as: Preamp: -6.1 dB");
        }
        found = true;
        for (int ear : ears) {
            preampsDb[ear] += numerals.number(words.get(1));
            within("the preamp", preampsDb[ear], -MAX_GAIN_DB, MAX_GAIN_DB);
        }
    }

    private void readChannels(List<String> names) {
        List<Integer> chosen = new ArrayList<>();
        for (int ear = 0; ear < 2; ear++) {
            if (names.contains("all") || names.contains(ear == 0 ? "l" : "r") || names.contains(ear == 0 ? "1" : "2")) {
                chosen.add(ear);
            }
        }
        if (chosen.isEmpty()) {
            throw new BadInputException("headphones have the channels L, R and all");
        }
        ears = chosen;
    }

    private void add(Filter filter) {
        for (int ear : ears) {
            filters.get(ear).add(filter);
            if (filters.get(ear).size() > MAX_FILTERS) {
                throw new BadInputException("there are more filters than the limit of " + MAX_FILTERS);
            }
        }
    }

    private Filter readFilter(List<String> words) {
        String type = words.get(0);
        Shape shape = SHAPES.get(type);
        if (shape == null) {
            throw new BadInputException("there is no filter type " + TextFile.quoted(type.toUpperCase(Locale.ROOT)));
        }
        Map<String, Double> values = readValues(words);
        double hz = within("Fc", required(values, "fc"), 1, 192_000);
        boolean shelf = shape == Shape.LOW_SHELF || shape == Shape.HIGH_SHELF;
        double gainDb =
                shelf || shape == Shape.PEAK ? within("Gain", required(values, "gain"), -MAX_GAIN_DB, MAX_GAIN_DB) : 0;
        double q;
        if (values.containsKey("q")) {
            q = required(values, "q");
        } else if (values.containsKey("bw")) {
            q = 1 / (2 * Math.sinh(Math.log(2) / 2 * required(values, "bw")));
        } else if (shelf) {
            double slope = within("the slope", values.getOrDefault("slope", 10.8), 1, 24) / 12;
            double a = Math.pow(10, gainDb / 40);
            q = 1 / Math.sqrt((a + 1 / a) * (1 / slope - 1) + 2);
            // "LS 6dB" and its kin give the corner. With a Q, AutoEq means the centre by either spelling.
            if (values.containsKey("slope") && !type.endsWith("c")) {
                hz *= Math.pow(10, (shape == Shape.LOW_SHELF ? 1 : -1) * Math.abs(gainDb) / 80 / slope);
            }
        } else if (shape == Shape.PEAK || shape == Shape.ALL_PASS) {
            q = required(values, "q");
        } else {
            q = shape == Shape.NOTCH ? 30 : Math.sqrt(0.5);
        }
        return new Filter(shape, hz, gainDb, within("Q", q, 0.01, 1000));
    }

    /** Each number belongs to the last name before it; one straight after the type is a slope. */
    private Map<String, Double> readValues(List<String> words) {
        Map<String, Double> values = new HashMap<>();
        String name = "slope";
        for (int i = 1; i < words.size() && !words.get(i).equals("t"); i++) {
            String word = words.get(i);
            if (List.of("fc", "gain", "q", "bw").contains(word)) {
                name = word;
            } else if (!List.of("hz", "khz", "db", "oct").contains(word)) {
                boolean kilo = i + 1 < words.size() && words.get(i + 1).equals("khz");
                double value = kilo ? 1000 * numerals.number(word) : numerals.number(word);
                if (name.equals("fc") && !kilo && value <= 24 && Numerals.couldBeThousands(word)) {
                    throw new BadInputException("Fc " + word + " is ambiguous; write it with no mark for thousands");
                }
                if (values.put(name, value) != null) {
                    throw new BadInputException(TextFile.quoted(word) + " is one number too many");
                }
            }
        }
        return values;
    }

    private static double required(Map<String, Double> values, String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new BadInputException(
                    "this filter has no " + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1));
        }
        return value;
    }

    private static double within(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new BadInputException(name + " is out of range; it takes " + plain(min) + " to " + plain(max));
        }
        return value;
    }

    private static String plain(double value) {
        return Double.toString(value).replaceFirst("\\.0$", "");
    }
}
