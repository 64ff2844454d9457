package io.gridmoth.aggregator.query;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Pattern;

/** A place among plans or sessions, which can go into a query as it is: a session's id, encoded if it would need escaping. */
final class Cursor {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9._-]+");
    private static final String ENCODED = "~";

    private Cursor() {}

    static String of(String session) {
        return PLAIN.matcher(session).matches()
                ? session
                : ENCODED
                        + Base64.getUrlEncoder()
                                .withoutPadding()
                                .encodeToString(session.getBytes(StandardCharsets.UTF_8));
    }

    static String session(String cursor) {
        try {
            return cursor.startsWith(ENCODED)
                    ? new String(Base64.getUrlDecoder().decode(cursor.substring(1)), StandardCharsets.UTF_8)
                    : cursor;
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("after", Faults.quote(cursor) + " is not the next of any page.");
        }
    }
}
