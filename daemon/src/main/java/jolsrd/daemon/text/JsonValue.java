package jolsrd.daemon.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import jolsrd.daemon.error.OperatorError;
import org.jspecify.annotations.Nullable;

/**
 * A value from a JSON file, together with its name and position for error messages.
 *
 * @param content a map, a list, a string, a BigDecimal, a boolean or null
 */
public record JsonValue(String place, String name, @Nullable Object content) {
    /** The name of each item of a list includes the list's name, so a longer list name is truncated. */
    private static final int LONGEST_NAME = 40;

    public static JsonValue parse(String file, String text) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            if (parser.nextToken() == null) {
                throw new OperatorError(file + " is empty");
            }
            JsonValue root = read(parser, file, "the file");
            if (parser.nextToken() != null) {
                throw new OperatorError(place(file, parser.currentTokenLocation())
                        + ": there is more after the end of the JSON object");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw new OperatorError(place(file, e.getLocation()) + ": "
                    + e.getOriginalMessage()
                            .replaceAll("\\s*\\((start marker at|for \\w+ starting at|not recognized as) .*", "")
                            .replaceAll(": enable `.*", ""));
        } catch (IOException | NumberFormatException e) {
            throw new OperatorError(file + ": " + e.getMessage());
        }
    }

    private static JsonValue read(JsonParser parser, String file, String name) throws IOException {
        String place = place(file, parser.currentTokenLocation());
        Object content = switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, JsonValue> members = new LinkedHashMap<>();
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String member = parser.currentName();
                    parser.nextToken();
                    JsonValue value = read(parser, file, member);
                    if (members.put(member, value) != null) {
                        throw value.error("is given twice");
                    }
                }
                yield members;
            }
            case START_ARRAY -> {
                List<JsonValue> items = new ArrayList<>();
                String list = name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(parser, file, list + "[" + items.size() + "]"));
                }
                yield items;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_STRING -> parser.getText();
            default -> null;
        };
        return new JsonValue(place, name, content);
    }

    private static String place(String file, @Nullable JsonLocation at) {
        return at == null ? file : file + ":" + at.getLineNr() + ":" + at.getColumnNr();
    }

    public OperatorError error(String complaint) {
        return new OperatorError(place + ": " + name + " " + complaint);
    }

    public List<JsonValue> members() {
        if (!(content instanceof Map<?, ?> members)) {
            throw error("should be an object, in braces");
        }
        return members.values().stream().map(JsonValue.class::cast).toList();
    }

    /** Returns an object's member. A member whose value is null counts as absent. */
    public Optional<JsonValue> find(String member) {
        return members().stream()
                .filter(each -> each.name.equals(member) && each.content != null)
                .findFirst();
    }

    public JsonValue get(String member) {
        return find(member).orElseThrow(() -> error("has no \"" + member + "\""));
    }

    public List<JsonValue> items() {
        if (!(content instanceof List<?> items)) {
            throw error("should be a list, in brackets");
        }
        return items.stream().map(JsonValue.class::cast).toList();
    }

    public double number(int least, int greatest) {
        if (!(content instanceof BigDecimal number)
                || number.doubleValue() < least
                || number.doubleValue() > greatest) {
            throw error("should be a number from " + least + " to " + greatest
                    + (content instanceof String ? ", without quotes" : ""));
        }
        return number.doubleValue();
    }

    public boolean asBoolean() {
        if (!(content instanceof Boolean truth)) {
            throw error("should be true or false, without quotes");
        }
        return truth;
    }

    /** Returns the value as text, in the form that {@code --set} takes. */
    public String text() {
        if (content instanceof List) {
            return items().stream().map(JsonValue::text).collect(Collectors.joining(","));
        } else if (content instanceof Map) {
            return members().stream().map(each -> each.name + "=" + each.text()).collect(Collectors.joining(","));
        }
        return Objects.toString(content, "");
    }
}
