package io.gridmoth.aggregator.query;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.http.Parameters;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which sessions, or whose plans, a request asks for.
 *
 * @param search a part of the session's id or of its charger's, in lower case
 * @param fallsShort whether the plan has a {@code shortKwh}
 * @param after the session after which the page begins
 */
public record SessionFilter(
        @Nullable String search,
        @Nullable String charger,
        @Nullable Boolean fallsShort,
        @Nullable String after,
        int limit) {
    private static final int DEFAULT_PAGE = 1000;
    private static final int LARGEST_PAGE = 10_000;

    /** @param parameters gives a query parameter's value by its name, or null */
    public static SessionFilter parse(Function<String, @Nullable String> parameters) {
        String search = parameters.apply("search");
        String fallsShort = parameters.apply("short");
        String after = parameters.apply("after");
        if (fallsShort != null && !List.of("true", "false").contains(fallsShort)) {
            throw new InvalidInputException("short", Faults.quote(fallsShort) + " is not true or false.");
        }
        return new SessionFilter(
                search == null ? null : search.toLowerCase(Locale.ROOT),
                parameters.apply("charger"),
                fallsShort == null ? null : Boolean.valueOf(fallsShort),
                after == null ? null : Cursor.session(after),
                (int) Parameters.whole("limit", parameters.apply("limit"), DEFAULT_PAGE, 1, LARGEST_PAGE));
    }

    boolean asksAboutNames() {
        return search != null || charger != null;
    }

    boolean matchesNames(String session, @Nullable String ownCharger) {
        return (charger == null || charger.equals(ownCharger)) && (search == null || has(session) || has(ownCharger));
    }

    boolean matchesLack(double shortKwh) {
        return fallsShort == null || fallsShort == (shortKwh > 0);
    }

    /** The page of all that match, which are in the order of their ids. Puts {@code total} and {@code next}. */
    <T> List<T> page(List<T> matches, Function<T, String> id, ObjectNode json) {
        List<T> rest = matches.stream()
                .dropWhile(item -> after != null && id.apply(item).compareTo(after) <= 0)
                .limit(limit + 1L)
                .toList();
        json.put("total", matches.size())
                .put("next", rest.size() > limit ? Cursor.of(id.apply(rest.get(limit - 1))) : null);
        return rest.subList(0, Math.min(limit, rest.size()));
    }

    private boolean has(@Nullable String name) {
        return search != null && name != null && name.toLowerCase(Locale.ROOT).contains(search);
    }
}
