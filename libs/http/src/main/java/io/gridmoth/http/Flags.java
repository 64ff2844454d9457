package io.gridmoth.http;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A command's flags for reading a file, as a request's query parameters. */
public final class Flags {
    private static final Pattern HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z])|_");

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    /** {@code periodMinutes} is as good as {@code period-minutes}, and an empty value is none. */
    public Flags(UriInfo uri) {
        uri.getQueryParameters()
                .forEach((name, given) -> given.stream()
                        .filter(value -> !value.isEmpty() && !name.equals("asOf"))
                        .forEach(value -> values.computeIfAbsent(
                                        HUMP.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT),
                                        key -> new ArrayList<>())
                                .add(value)));
    }

    /** Removes a parameter, and gives its values. */
    public List<String> takeAll(String name) {
        return Objects.requireNonNullElse(values.remove(name), List.of());
    }

    public <T> @Nullable T take(String name, Function<String, T> reader) {
        String given = one(name);
        values.remove(name);
        return given == null ? null : reader.apply(given);
    }

    /** The value of a parameter, which stays; null if it is not given. */
    public @Nullable String one(String name) {
        List<String> given = values.getOrDefault(name, List.of());
        if (given.size() > 1) {
            throw new InvalidInputException(name, "is given " + given.size() + " times; give it once.");
        }
        return given.isEmpty() ? null : given.get(0);
    }

    /** Removes a parameter that the address or the system already settles, and refuses another value. */
    public void takeSettled(String name, Object value) {
        for (String given : takeAll(name)) {
            if (!given.equals(value.toString())) {
                throw new InvalidInputException(
                        name, Faults.quote(given) + " differs from this day's " + value + ". Leave it out.");
            }
        }
    }

    /** The parameters that were not taken. */
    public Map<String, List<String>> rest() {
        return new LinkedHashMap<>(values);
    }

    public void requireOnly(String... known) {
        for (String name : values.keySet()) {
            if (!List.of(known).contains(name)) {
                throw new InvalidInputException(
                        Faults.brief(name), "is unknown." + Names.suggestion(name, List.of(known)));
            }
        }
    }
}
