package tragus.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tragus.dsp.BadInputException;
import tragus.io.Numerals;
import tragus.io.TextFile;

/** A preset's file format. */
final class PresetJson {
    private static final int VERSION = 1;
    private static final Pattern OPENING = Pattern.compile("^[ \\t]*+\\{", Pattern.MULTILINE);
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .build();

    private record Field(int line, String key, String value) {}

    private final TextFile file;
    private final List<Field> header = new ArrayList<>();
    private final List<Field> parameters = new ArrayList<>();

    private PresetJson(TextFile file) {
        this.file = file;
    }

    static Preset parse(TextFile file, String name) {
        PresetJson json = new PresetJson(file);
        json.readFields();
        // The version comes first: a newer file's unknown fields are not the cause to report.
        json.checkVersion();
        return new Preset(name, json.description(), json.values());
    }

    static String format(Preset preset) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("description", preset.description());
            json.writeObjectFieldStart("parameters");
            for (Map.Entry<Parameter, Float> entry : preset.values().entrySet()) {
                Parameter parameter = entry.getKey();
                float value = entry.getValue();
                json.writeFieldName(parameter.id());
                if (parameter.kind() == Parameter.Kind.CHOICE || value == Parameter.OFF) {
                    json.writeString(parameter.format(value));
                } else {
                    json.writeNumber(parameter.format(value));
                }
            }
            json.writeEndObject();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private void readFields() {
        try (JsonParser json = JSON.createParser(tidied())) {
            try {
                json.nextToken();
                readObject(json, header);
                if (json.nextToken() != null) {
                    throw file.refusal(lineOf(json), "there is more after the preset's closing brace");
                }
            } catch (JsonEOFException e) {
                throw file.refusal(lineOf(json), "the preset is cut short");
            } catch (IOException e) {
                throw file.refusal(lineOf(json), "this is not valid JSON; look for a missing comma, quote or brace");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readObject(JsonParser json, List<Field> fields) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName().strip().toLowerCase(Locale.ROOT);
            int line = json.currentTokenLocation().getLineNr();
            JsonToken token = json.nextToken();
            boolean atTop = json.getParsingContext().getNestingDepth() == 2;
            if (token == JsonToken.START_OBJECT && atTop && key.equals("parameters")) {
                readObject(json, parameters);
            } else {
                fields.add(new Field(line, key, json.getText().strip()));
                json.skipChildren();
            }
        }
    }

    private static int lineOf(JsonParser json) {
        return json.currentLocation().getLineNr();
    }

    /** The text without title lines, and with semicolons and decimal commas as JSON has them. Lines stay in place. */
    private char[] tidied() {
        Matcher opening = OPENING.matcher(file.text());
        if (!opening.find()) {
            throw file.refusal("is not a preset; a preset is JSON, and begins with {");
        }
        char[] text = file.text().toCharArray();
        boolean quoted = false;
        for (int i = 0; i < text.length; i++) {
            if (text[i] == '\n') {
                quoted = false;
            } else if (i < opening.start()) {
                text[i] = ' ';
            } else if (quoted && text[i] == '\\') {
                i++;
            } else if (text[i] == '"') {
                quoted = !quoted;
            } else if (!quoted && text[i] == ';') {
                text[i] = ',';
            } else if (!quoted && text[i] == ',' && isDigit(text, i - 1) && isDigit(text, i + 1)) {
                text[i] = '.';
            }
        }
        return text;
    }

    private static boolean isDigit(char[] text, int at) {
        return at < text.length && Character.isDigit(text[at]);
    }

    private void checkVersion() {
        Field version = header.stream()
                .filter(field -> field.key.equals("version"))
                .findFirst()
                .orElseThrow(() -> file.refusal("is not a Tragus preset; it has no \"version\": " + VERSION));
        if (!version.value.matches("[1-9][0-9]{0,8}(\\.0+)?")) {
            throw file.refusal(version.line, TextFile.quoted(version.value) + " is not a preset version");
        }
        if (Double.parseDouble(version.value) > VERSION) {
            throw file.refusal("is a version " + version.value + " preset, from a newer Tragus; this one reads version "
                    + VERSION);
        }
    }

    private String description() {
        String description = "";
        for (Field field : header) {
            if (field.key.equals("description")) {
                description = field.value;
            } else if (!field.key.equals("version") && !field.key.equals("name")) {
                throw file.refusal(
                        field.line,
                        TextFile.quoted(field.key) + " does not belong here; a preset holds \"version\","
                                + " \"description\" and a \"parameters\" object");
            }
        }
        return description;
    }

    private Map<Parameter, Float> values() {
        // No parameter in a preset needs a mark for thousands, so any mark is decimal.
        Numerals numerals = new Numerals();
        Map<Parameter, Float> values = new LinkedHashMap<>();
        for (Field field : parameters) {
            try {
                Parameter parameter = Parameters.named(field.key);
                if (values.put(parameter, parameter.parse(numerals.plain(field.value))) != null) {
                    throw new BadInputException(parameter.id() + " is set twice");
                }
            } catch (BadInputException e) {
                throw file.refusal(field.line, String.valueOf(e.getMessage()));
            }
        }
        return values;
    }
}
