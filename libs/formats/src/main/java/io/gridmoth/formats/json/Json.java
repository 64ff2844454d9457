package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.text.Encodings;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.InputFiles;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JSON text to and from trees. It needs no {@code ObjectMapper}, whose start-up would double a small solve's time. */
public final class Json {
    public static final int MAX_BYTES = 128 << 20;
    public static final int MAX_DEPTH = 32;

    /** A brace, after the bytes of byte-order marks, of white space, and the zeros of UTF-16 and UTF-32. */
    private static final Pattern OBJECT_START = Pattern.compile("[\\s\\x00\\xef\\xbb\\xbf\\xfe\\xff]*\\{");

    private Json() {}

    /**
     * Parses one document in any usual encoding.
     *
     * @throws InvalidInputException with the line and column, if it is malformed, repeats a key or exceeds a limit
     */
    public static JsonNode parse(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInputException("", InputFiles.tooLarge(MAX_BYTES));
        }
        return parse(Encodings.decode(bytes));
    }

    public static JsonNode parse(String text) {
        return TreeParser.parse(text);
    }

    public static JsonNode parse(Path file) {
        return parse(InputFiles.read(file, MAX_BYTES));
    }

    /** Whether a file begins as a JSON object does, in any usual encoding. */
    public static boolean isObject(FileContent content) {
        return OBJECT_START
                .matcher(new String(content.head(4096), StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    /** UTF-8 without white space. Every double reads back as the same double. */
    public static byte[] compact(JsonNode tree) {
        return TreePrinter.print(tree, false).getBytes(StandardCharsets.UTF_8);
    }

    /** Indented for people, with each series on one line, and a final line break. */
    public static String pretty(JsonNode tree) {
        return TreePrinter.print(tree, true) + "\n";
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** A list of numbers, or one number for a constant. */
    public static JsonNode series(Series series) {
        return series.isConstant()
                ? JsonNodeFactory.instance.numberNode(series.at(0))
                : series(series, series.length());
    }

    /** One number for each period, and null in place of NaN. */
    static ArrayNode series(Series series, int periods) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(periods);
        for (int t = 0; t < periods; t++) {
            if (Double.isNaN(series.at(t))) {
                array.addNull();
            } else {
                array.add(series.at(t));
            }
        }
        return array;
    }

    static void putUnless(ObjectNode object, String name, double value, double fallback) {
        if (value != fallback) {
            object.put(name, value);
        }
    }

    static void putUnlessNull(ObjectNode json, String name, @Nullable String text) {
        if (text != null) {
            json.put(name, text);
        }
    }

    static void putUnlessZero(ObjectNode object, String name, Series series) {
        if (!series.isConstant() || series.at(0) != 0) {
            object.set(name, series(series));
        }
    }

    static <T> void putUnlessEmpty(ObjectNode object, String name, List<T> items, Function<T, JsonNode> writer) {
        if (!items.isEmpty()) {
            ArrayNode array = object.putArray(name);
            for (T item : items) {
                array.add(writer.apply(item));
            }
        }
    }
}
