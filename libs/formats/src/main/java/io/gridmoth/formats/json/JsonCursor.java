package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.model.FieldPath;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A position in a JSON tree that is being read. A faulty value is recorded with its path and answered with a stand-in
 * (NaN, an empty text or list), so that one pass finds every fault. A null counts as absent.
 *
 * <pre>{@code
 * Meter meter = JsonCursor.read(tree, json -> {
 *     json.object("id", "mw");
 *     return new Meter(json.id(), json.field("mw").number());
 * });
 * }</pre>
 */
public final class JsonCursor {
    private final JsonNode node;
    private final Faults faults;
    private final @Nullable JsonCursor parent;
    private final @Nullable String name;
    private final int index;
    private Set<String> misspelt = Set.of();
    private boolean refused;

    private JsonCursor(JsonNode node, Faults faults, @Nullable JsonCursor parent, @Nullable String name, int index) {
        this.node = node;
        this.faults = faults;
        this.parent = parent;
        this.name = name;
        this.index = index;
    }

    /** Runs a reader, and throws an {@link InvalidInputException} if it met any fault. */
    public static <T> T read(JsonNode tree, Function<JsonCursor, T> reader) {
        Faults faults = new Faults();
        T value = reader.apply(of(tree, faults));
        faults.throwIfAny();
        return value;
    }

    /** Also validates what was read, and reports both kinds of fault, but for those that a stand-in may have caused. */
    public static <T> T read(JsonNode tree, Function<JsonCursor, T> reader, Consumer<T> validator) {
        Faults faults = new Faults();
        T value = reader.apply(of(tree, faults));
        if (faults.count() == 0) {
            validator.accept(value);
            return value;
        }
        throw new InvalidInputException(FollowOnFaults.merge(faults.toList(), () -> validator.accept(value)));
    }

    /** A cursor for a caller that decides itself what to do with the faults. */
    public static JsonCursor of(JsonNode tree, Faults faults) {
        return new JsonCursor(tree, faults, null, null, 0);
    }

    public JsonNode node() {
        return node;
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** Whether no fault has been met so far, anywhere in the tree. */
    public boolean isSound() {
        return faults.count() == 0;
    }

    public JsonCursor field(String field) {
        return new JsonCursor(node.path(field), faults, this, field, 0);
    }

    /** Requires an object with no fields but these. */
    public JsonCursor object(String... known) {
        if (!expect(node.isObject(), "an object")) {
            return this;
        }
        List<String> names = Arrays.asList(known);
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            if (!names.contains(entry.getKey())) {
                String nearest = faults.count() > 100 ? null : Names.nearest(entry.getKey(), names);
                field(entry.getKey())
                        .fault("unknown field." + (nearest == null ? "" : " Did you mean \"" + nearest + "\"?"));
                if (nearest != null) {
                    misspelt = new HashSet<>(misspelt);
                    misspelt.add(nearest);
                }
            }
        }
        return this;
    }

    /** As {@link #object}, but it may be absent, and then so are its fields. */
    public JsonCursor optionalObject(String... known) {
        return isPresent() ? object(known) : this;
    }

    /** Requires an object, whatever its fields. */
    public JsonCursor anyObject() {
        expect(node.isObject(), "an object");
        return this;
    }

    /** A finite number. */
    public double number() {
        return expect(isFinite(node), node.isNumber() ? "a finite number" : "a number")
                ? node.doubleValue() + 0.0
                : Double.NaN;
    }

    public double number(double fallback) {
        return isPresent() ? number() : fallback;
    }

    public @Nullable Double optionalNumber() {
        return isPresent() ? Double.valueOf(number()) : null;
    }

    public long whole() {
        boolean whole = node.isNumber() && node.canConvertToExactIntegral() && node.canConvertToLong();
        return expect(whole, "a whole number") ? node.longValue() : 0;
    }

    public long whole(long fallback) {
        return isPresent() ? whole() : fallback;
    }

    /** A whole number within bounds; the fallback if it is absent or faulty. */
    public int whole(int fallback, int least, int most) {
        boolean fits = node.isNumber()
                && node.canConvertToExactIntegral()
                && node.doubleValue() >= least
                && node.doubleValue() <= most;
        return isPresent() && expect(fits, "a whole number from " + least + " to " + most) ? node.intValue() : fallback;
    }

    public boolean flag(boolean fallback) {
        return isPresent() && expect(node.isBoolean(), "true or false") ? node.booleanValue() : fallback;
    }

    public String text() {
        return expect(node.isTextual(), "a text in quotes") ? node.textValue() : "";
    }

    public String text(String fallback) {
        return isPresent() ? text() : fallback;
    }

    public @Nullable String optionalText() {
        return isPresent() ? text() : null;
    }

    /** This object's {@code id}. */
    public String id() {
        return field("id").text();
    }

    /** The id of something that is named elsewhere, such as in a route. Its own may be left out, but not differ. */
    String id(String named, String kind) {
        String given = field("id").text(named);
        if (!given.equals(named) && isSound()) {
            field("id")
                    .fault(Faults.quote(given) + " differs from the " + kind + "'s name " + Faults.quote(named) + ".");
        }
        return named;
    }

    /** The constant of this name, whatever the letter case; the fallback if it is absent or faulty. */
    public <E extends Enum<E>> E choice(E[] choices, E fallback) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(node.asText())) {
                return choice;
            }
        }
        expect(!isPresent(), "one of " + Arrays.toString(choices));
        return fallback;
    }

    /** An instant with its offset, such as {@code 2026-03-29T12:00:00+02:00}. */
    public Instant instant() {
        try {
            return OffsetDateTime.parse(node.asText()).toInstant();
        } catch (DateTimeParseException e) {
            expect(false, "a time with its offset, such as \"2026-03-29T12:00:00Z\",");
            return Instant.EPOCH;
        }
    }

    /** An IANA time zone; UTC if absent. */
    public ZoneId zone() {
        String zone = text("UTC");
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException e) {
            if (node.isTextual()) {
                fault(Faults.quote(zone) + " is not an IANA time zone."
                        + Names.suggestion(zone, new TreeSet<>(ZoneId.getAvailableZoneIds())));
            }
            return ZoneOffset.UTC;
        }
    }

    /** A list of finite numbers, or one that stands for every period. */
    public Series series() {
        if (!node.isArray()) {
            return Series.constant(expect(node.isNumber(), "a number or a list of numbers") ? number() : Double.NaN);
        }
        double[] values = new double[node.size()];
        for (int i = 0; i < values.length; i++) {
            JsonNode value = node.get(i);
            values[i] = isFinite(value) ? value.doubleValue() + 0.0 : item(i).number();
        }
        return Series.of(values);
    }

    public Series series(Series fallback) {
        return isPresent() ? series() : fallback;
    }

    public @Nullable Series optionalSeries() {
        return isPresent() ? series() : null;
    }

    public <T> List<T> list(Function<JsonCursor, T> reader) {
        List<T> items = new ArrayList<>();
        if (expect(node.isArray(), "a list")) {
            for (int i = 0; i < node.size(); i++) {
                items.add(reader.apply(item(i)));
            }
        }
        return items;
    }

    /** Empty if absent. */
    public <T> List<T> optionalList(Function<JsonCursor, T> reader) {
        return isPresent() ? list(reader) : List.of();
    }

    /** An object whose field names are the user's own, in their order; empty if absent. */
    public <T> Map<String, T> optionalMap(Function<JsonCursor, T> reader) {
        Map<String, T> entries = new LinkedHashMap<>();
        if (isPresent() && expect(node.isObject(), "an object")) {
            for (Map.Entry<String, JsonNode> entry : node.properties()) {
                entries.put(entry.getKey(), reader.apply(field(entry.getKey())));
            }
        }
        return entries;
    }

    /** Records a fault at this position. */
    public void fault(String message) {
        String id = "";
        for (JsonCursor at = this; at != null && id.isBlank(); at = at.parent) {
            id = at.node.path("id").isTextual() ? at.node.path("id").textValue() : "";
        }
        faults.add(path(), id, message);
    }

    private JsonCursor item(int position) {
        return new JsonCursor(node.path(position), faults, this, null, position);
    }

    private FieldPath path() {
        if (parent == null) {
            return FieldPath.ROOT;
        }
        return name == null ? parent.path().item(index) : parent.path().field(Faults.brief(name));
    }

    private boolean expect(boolean holds, String expected) {
        if (!holds && !refused) {
            refused = true;
            if (!node.isMissingNode()) {
                fault(expected + " is expected, not " + shown() + ".");
            } else if (parent == null || !(parent.refused || parent.misspelt.contains(String.valueOf(name)))) {
                fault("is missing; " + expected + " is required.");
            }
        }
        return holds;
    }

    private String shown() {
        if (node.isTextual()) {
            return "the text " + Faults.quote(node.textValue());
        }
        if (node.isContainerNode()) {
            return node.isArray() ? "a list" : "an object";
        }
        return node.isFloatingPointNumber() ? Numbers.plain(node.doubleValue()) : node.asText();
    }

    private static boolean isFinite(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue());
    }
}
