package io.gridmoth.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Key;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a request's parameters and body. Each method throws {@link InvalidInputException} with the parameter's name. */
public final class Parameters {
    private static final Pattern DATE = Pattern.compile("[12]\\d{3}-\\d\\d-\\d\\d");

    private Parameters() {}

    public static String system(String text) {
        if (!Key.isSystemId(text)) {
            throw new InvalidInputException(
                    "system",
                    Faults.quote(text) + " is not a system id. Use up to 64 letters, digits, dots, hyphens and"
                            + " underscores, starting with a letter or a digit.");
        }
        return text;
    }

    /** The id of a fleet or a plant. */
    public static String id(String name, String text) {
        if (text.isBlank() || text.length() > Limits.ID_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException(
                    name,
                    Faults.quote(text) + " is not an id. Use 1 to " + Limits.ID_LENGTH + " printable characters.");
        }
        return text;
    }

    public static LocalDate date(String text) {
        try {
            return LocalDate.parse(DATE.matcher(text).matches() ? text : "");
        } catch (DateTimeParseException e) {
            throw new InvalidInputException("date", Faults.quote(text) + " is not a date such as 2026-03-29.");
        }
    }

    /** The instant that a write speaks for; now if it names none. */
    public static Instant asOf(@Nullable String text) {
        if (text == null) {
            return Instant.now();
        }
        try {
            // An offset's plus sign arrives as a space unless the client escaped it.
            String stamp = DATE.matcher(text).lookingAt() ? text.replace(' ', '+') : "";
            return OffsetDateTime.parse(stamp).toInstant();
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(
                    "asOf", Faults.quote(text) + " is not an instant with an offset, such as 2026-03-29T12:00:00Z.");
        }
    }

    public static long whole(String name, @Nullable String text, long fallback, long least, long most) {
        if (text == null) {
            return fallback;
        }
        if (text.matches("\\d{1,18}") && Long.parseLong(text) >= least && Long.parseLong(text) <= most) {
            return Long.parseLong(text);
        }
        String range = most == Long.MAX_VALUE ? "of " + least + " or more." : "from " + least + " to " + most + ".";
        throw new InvalidInputException(name, Faults.quote(text) + " is not a whole number " + range);
    }

    public static JsonNode json(byte @Nullable [] body) {
        return Json.parse(body == null ? new byte[0] : body);
    }

    /** A body that is a file, whatever its {@code Content-Type} says. A form that wraps one gets 415. */
    public static byte[] file(byte @Nullable [] body) {
        byte[] file = body == null ? new byte[0] : body;
        String head = new String(file, 0, Math.min(file.length, 200), StandardCharsets.ISO_8859_1);
        if (head.matches("(?is)--\\S+\r\ncontent-.*")) {
            throw new ProblemDetails(
                    415, "This is a form. Send the file itself as the body, as curl --data-binary @FILE does.");
        }
        return file;
    }

    /** A misspelt {@code asOf} would silently mean now, and freeze other periods than were meant. */
    public static void refuseMisspeltAsOf(Set<String> names) {
        for (String name : names) {
            if (!name.equals("asOf") && name.replace("_", "").replace("-", "").equalsIgnoreCase("asOf")) {
                throw new InvalidInputException(name, "there is no such parameter. Did you mean asOf?");
            }
        }
    }
}
