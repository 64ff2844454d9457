package io.gridmoth.formats.vehicles;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which column of a file holds which field. */
final class SessionColumns {
    private static final Pattern IN_WATTS = Pattern.compile("(?<![A-Za-z])[Ww][Hh]?\\W*$|[a-jln-z]Wh?$");
    private static final Pattern IN_UTC = Pattern.compile("UTC|GMT|(?<![a-z])utc(?![a-z])|Utc");

    private final List<String> header;
    private final Map<SessionField, Integer> indexes = new EnumMap<>(SessionField.class);
    private final Map<SessionField, String> mapped;
    private final Set<SessionField> inWatts = EnumSet.noneOf(SessionField.class);
    private final Set<SessionField> inUtc = EnumSet.noneOf(SessionField.class);

    SessionColumns(List<String> header, SessionOptions options) {
        this.header = header;
        mapped = mappings(options);
        List<String> folded = header.stream().map(Headings::folded).toList();
        mapped.forEach((field, heading) -> {
            int index = header.contains(heading) ? header.indexOf(heading) : folded.indexOf(Headings.folded(heading));
            if (index < 0) {
                throw new InvalidInputException(
                        options.style.name("column"),
                        "there is no column " + Faults.quote(heading) + "." + Names.suggestion(heading, header));
            }
            indexes.put(field, index);
        });
        for (SessionField field : SessionField.values()) {
            int index = field.findIn(header);
            if (index >= 0 && !indexes.containsValue(index)) {
                indexes.putIfAbsent(field, index);
            }
            if (IN_WATTS.matcher(heading(field)).find()) {
                inWatts.add(field);
            }
            if (IN_UTC.matcher(heading(field)).find()) {
                inUtc.add(field);
            }
        }
    }

    /** Whether a row is the header, rather than a title above it. */
    static boolean isHeader(List<String> cells, SessionOptions options) {
        List<String> folded = cells.stream().map(Headings::folded).toList();
        long mapped = mappings(options).values().stream()
                .filter(heading -> folded.contains(Headings.folded(heading)))
                .count();
        long known = Stream.of(SessionField.values())
                .filter(field -> !field.describesCharger() && field.findIn(cells) >= 0)
                .count();
        return mapped + known >= 2;
    }

    /** Refuses a file in which no row could be complete. */
    void requireComplete(SessionOptions options) {
        Faults faults = new Faults();
        String shown = Headings.listed(header);
        for (SessionField field : List.of(SessionField.ARRIVAL, SessionField.DEPARTURE, SessionField.ENERGY)) {
            if (index(field) < 0) {
                faults.add(
                        options.style.name("column"),
                        "no column is recognised as " + field.label + ". Map one with " + options.style.name("column")
                                + "=" + field.label + "=HEADING; there are " + shown + ".");
            }
        }
        if (index(SessionField.MAX_CHARGE) < 0 && options.chargerKw == null) {
            faults.add(
                    options.style.name("charger-kw"),
                    "the file has no column for the chargers' power. Give " + options.style.name("charger-kw")
                            + "=KW, or map one with " + options.style.name("column") + "=maxChargeKw=HEADING.");
        }
        faults.throwIfAny();
    }

    /** −1 if the file lacks the field. */
    int index(SessionField field) {
        return indexes.getOrDefault(field, -1);
    }

    int[] indexes(SessionField... fields) {
        return Stream.of(fields)
                .mapToInt(this::index)
                .filter(index -> index >= 0)
                .toArray();
    }

    String heading(SessionField field) {
        return index(field) < 0 ? field.label : Faults.brief(header.get(index(field)));
    }

    /** Whether the user named the field's column. */
    boolean isMapped(SessionField field) {
        return mapped.containsKey(field);
    }

    boolean isInWatts(SessionField field) {
        return inWatts.contains(field);
    }

    boolean isInUtc(SessionField field) {
        return inUtc.contains(field);
    }

    int[] unused() {
        return IntStream.range(0, header.size())
                .filter(index ->
                        !indexes.containsValue(index) && !header.get(index).isBlank())
                .toArray();
    }

    private static Map<SessionField, String> mappings(SessionOptions options) {
        Map<SessionField, String> mapped = new EnumMap<>(SessionField.class);
        for (String mapping : options.columns) {
            String[] sides = mapping.split("=", 2);
            if (sides.length < 2) {
                throw new InvalidInputException(
                        options.style.name("column"),
                        Faults.quote(mapping) + " is not of the form FIELD=HEADING, such as arrival=Start.");
            }
            int field = SessionField.LABELS.indexOf(sides[0].strip());
            if (field < 0) {
                throw new InvalidInputException(
                        options.style.name("column"),
                        Faults.quote(sides[0]) + " is not a field of a session."
                                + Names.suggestion(sides[0], SessionField.LABELS));
            }
            mapped.put(SessionField.values()[field], sides[1].strip());
        }
        return mapped;
    }
}
