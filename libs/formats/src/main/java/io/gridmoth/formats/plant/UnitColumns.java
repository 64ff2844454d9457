package io.gridmoth.formats.plant;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column holds which field. It asks about letters, whose meaning differs from paper to paper. */
final class UnitColumns {
    private static final String IGNORE = "ignore";
    private static final List<Field> RISING = List.of(Field.CONSTANT, Field.LINEAR, Field.QUADRATIC);

    /** Words of a heading that bears on when a unit runs. */
    private static final Pattern OF_COMMITMENT = Pattern.compile(
            "^(?!.*(date|year|black|outage|maint))(?=.*(start|stop|standby|(up|down|run|off|cold)time|minup|mindown|mustrun|tcold|cooling|initial)).*");

    /** Some tables count these from the stop, and others from the end of the minimum rest. */
    private static final Pattern COLD_START_HOURS = Pattern.compile("coldstart(h|hrs?|hours?)|tcold");

    private final List<String> header;
    private final List<String> notes;
    private final OptionStyle style;
    private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
    private final Set<Integer> taken = new HashSet<>();

    UnitColumns(List<String> header, ImportOptions options, List<String> notes) {
        this.header = header;
        this.notes = notes;
        style = options.style();
        options.mappings().forEach(this::map);
        if (free("c0") >= 0) {
            List<Field> terms = List.of(Field.CONSTANT, Field.LINEAR, Field.QUADRATIC, Field.CUBIC);
            IntStream.range(0, terms.size()).forEach(power -> put(terms.get(power), free("c" + power)));
        }
        letters(options.aIs());
        for (Field field : Field.values()) {
            if (field.quantity() == null) {
                byName(field);
            }
        }
        valveLetters();
        requireEssentials();
        if (options.commit()) {
            commitmentByName();
        } else if (columns.keySet().stream().anyMatch(field -> field.quantity() != null)) {
            throw new InvalidInputException(
                    style.name("map"),
                    "names a part of a commitment, which is read only with " + options.commitOption() + ".");
        }
    }

    static boolean isHeader(List<String> cells, ImportOptions options) {
        Set<String> mapped = options.mappings().stream()
                .map(mapping -> Headings.folded(mapping.substring(0, Math.max(0, mapping.lastIndexOf('=')))))
                .collect(Collectors.toSet());
        long known = cells.stream()
                .limit(200)
                .filter(cell -> !cell.isEmpty())
                .filter(cell -> mapped.contains(Headings.folded(cell))
                        || Arrays.stream(Field.values())
                                .anyMatch(field -> field.quantity() == null && field.rank(cell) >= 0))
                .count();
        return known >= 2 && (!mapped.isEmpty() || cells.stream().anyMatch(cell -> Field.MAX.rank(cell) >= 0));
    }

    boolean has(Field field) {
        return columns.containsKey(field);
    }

    /** The field's column, or -1. */
    int index(Field field) {
        return columns.getOrDefault(field, -1);
    }

    String heading(Field field) {
        return has(field) ? header.get(index(field)) : "";
    }

    String heading(int column) {
        return header.get(column);
    }

    /** Claims the column of this folded name, and gives its index, or -1. */
    int claim(String name) {
        int column = free(name);
        taken.add(column);
        return column;
    }

    /** Claims the column of the units' buses. */
    int claimBus() {
        return claim(Stream.of("busid", "bus", "busnumber", "busno", "busname", "node")
                .filter(name -> free(name) >= 0)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "",
                        "No column gives the units' buses. Head one \"bus\". The other columns are "
                                + Headings.listed(unused()) + ".")));
    }

    List<String> unused() {
        return IntStream.range(0, header.size())
                .filter(column -> !taken.contains(column) && !header.get(column).isEmpty())
                .mapToObj(header::get)
                .toList();
    }

    /** The unused columns that bear on when a unit runs. */
    List<String> unusedOfCommitment() {
        return unused().stream()
                .filter(heading ->
                        OF_COMMITMENT.matcher(Field.canonical(heading)).matches()
                                || Arrays.stream(Field.values())
                                        .anyMatch(field -> field.quantity() != null && field.rank(heading) >= 0))
                .toList();
    }

    private void commitmentByName() {
        Arrays.stream(Field.values()).filter(field -> field.quantity() != null).forEach(this::byName);
        Faults faults = new Faults();
        for (String heading : unusedOfCommitment()) {
            String map = style.name("map") + "=COLUMN=";
            faults.add(
                    "column " + Faults.quote(heading),
                    COLD_START_HOURS.matcher(Field.canonical(heading)).matches()
                            ? "could count from the stop, or from the end of the minimum down time as in Kazarlis's tables. Give "
                                    + map + Field.COLD_AFTER.label() + " for the first, or " + map
                                    + Field.COLD_AFTER_MIN_DOWN.label() + " for the second."
                            : "may bear on when units run, but is not understood. Say what it is, as in " + map
                                    + Field.START_COST.label() + ", or leave it out with " + map + IGNORE + ".");
        }
        faults.throwIfAny();
    }

    private void map(String mapping) {
        int equals = mapping.lastIndexOf('=');
        if (equals < 1) {
            throw new InvalidInputException(
                    style.name("map"), Faults.quote(mapping) + " is not of the form COLUMN=FIELD.");
        }
        String name = mapping.substring(0, equals).strip();
        String label = mapping.substring(equals + 1).strip();
        int column =
                header.contains(name) ? header.indexOf(name) : free(Headings.folded(Headings.withoutBrackets(name)));
        if (column < 0) {
            throw new InvalidInputException(
                    style.name("map"),
                    "the file has no column " + Faults.quote(name) + "." + Names.suggestion(name, header));
        }
        taken.add(column);
        List<String> labels = Stream.concat(Arrays.stream(Field.values()).map(Field::label), Stream.of(IGNORE))
                .toList();
        if (!label.equalsIgnoreCase(IGNORE)) {
            Field field = Arrays.stream(Field.values())
                    .filter(candidate -> candidate.label().equalsIgnoreCase(label))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                            style.name("map"),
                            Faults.quote(label) + " is not one of " + String.join(", ", labels) + "."));
            if (columns.put(field, column) != null) {
                throw new InvalidInputException(style.name("map"), "gives two columns for " + field.label() + ".");
            }
        }
    }

    private void letters(@Nullable String aIs) {
        int[] abc = {letter("a"), letter("b"), letter("c")};
        if (aIs != null && !aIs.matches("(?i)quadratic|constant")) {
            throw new InvalidInputException(style.name("a"), Faults.quote(aIs) + " is neither quadratic nor constant.");
        }
        if (abc[0] < 0 || abc[1] < 0 || abc[2] < 0 || has(Field.LINEAR)) {
            if (aIs != null) {
                throw new InvalidInputException(
                        style.name("a"),
                        "does not apply: the cost is not in columns a, b and c. Use " + style.phrase("map") + ".");
            }
            return;
        }
        boolean aSquared = Scales.isPerSquare(header.get(abc[0]));
        if (aIs == null && aSquared == Scales.isPerSquare(header.get(abc[2]))) {
            throw new InvalidInputException(
                    "columns a, b and c",
                    "are ambiguous: some papers write the cost as a·P² + b·P + c, and others as a + b·P + c·P². Give"
                            + " " + style.name("a") + "=quadratic for the first, or " + style.name("a")
                            + "=constant for the second.");
        }
        boolean falling = aIs == null ? aSquared : aIs.equalsIgnoreCase("quadratic");
        IntStream.range(0, 3).forEach(i -> put(RISING.get(falling ? 2 - i : i), abc[i]));
        if (aIs == null) {
            notes.add("Column a is the cost's " + (falling ? "quadratic" : "constant")
                    + " term, as the headings' units show.");
        }
    }

    /** After a, b and c come the amplitude and the frequency, as d and e or as e and f. */
    private void valveLetters() {
        List<String> present =
                Stream.of("d", "e", "f").filter(name -> letter(name) >= 0).toList();
        if (present.isEmpty()) {
            return;
        }
        if (present.size() != 2 || !present.contains("e") || has(Field.VALVE_AMPLITUDE) || has(Field.VALVE_FREQUENCY)) {
            throw new InvalidInputException(
                    (present.size() == 1 ? "column " : "columns ") + String.join(", ", present),
                    "could be a cubic term, a valve-point term or emission. Say which, as in " + style.name("map") + "="
                            + present.get(0) + "=valveAmplitude or " + style.name("map") + "=" + present.get(0)
                            + "=ignore.");
        }
        put(Field.VALVE_AMPLITUDE, letter(present.get(0)));
        put(Field.VALVE_FREQUENCY, letter(present.get(1)));
        notes.add("Columns " + present.get(0) + " and " + present.get(1) + " were read as the valve-point term |"
                + present.get(0) + "·sin(" + present.get(1) + "·(Pmin − P))|. Change that with " + style.phrase("map")
                + ".");
    }

    private void byName(Field field) {
        if (has(field)) {
            return;
        }
        List<Integer> fitting = IntStream.range(0, header.size())
                .filter(column -> !taken.contains(column) && field.rank(header.get(column)) >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(column -> field.rank(header.get(column))))
                .toList();
        if (fitting.size() > 1 && field.isNumeric()) {
            throw new InvalidInputException(
                    "columns "
                            + Headings.listed(fitting.stream().map(header::get).toList()),
                    "each could be " + field.label() + ". Choose one with " + style.name("map") + "=COLUMN="
                            + field.label() + ".");
        }
        put(field, fitting.isEmpty() ? -1 : fitting.get(0));
    }

    private void requireEssentials() {
        Faults faults = new Faults();
        String others = " The other columns are " + Headings.listed(unused()) + ".";
        if (!has(Field.MAX)) {
            faults.add(
                    "",
                    "No column gives the units' maximum, such as Pmax. Name it with " + style.name("map")
                            + "=COLUMN=maxMw." + others);
        }
        if (has(Field.HEAT_RATE) && !has(Field.FUEL_PRICE) && !has(Field.LINEAR)) {
            faults.add(
                    "",
                    "The heat rate needs a fuel price. Name its column with " + style.name("map") + "=COLUMN=fuelPrice."
                            + others);
        } else if (!has(Field.LINEAR) && !has(Field.QUADRATIC) && !has(Field.HEAT_RATE)) {
            faults.add(
                    "",
                    "No column is known to give the cost. Name each term, as in " + style.name("map")
                            + "=alpha=constant " + style.name("map") + "=beta=linear" + " " + style.name("map")
                            + "=gamma=quadratic." + (faults.count() == 0 && !unused().isEmpty() ? others : ""));
        }
        faults.throwIfAny();
    }

    private void put(Field field, int column) {
        if (column >= 0 && !has(field)) {
            columns.put(field, column);
            taken.add(column);
        }
    }

    /** The column of a coefficient's letter, as in "a", "a_i", "cost a" or "a $/h". */
    private int letter(String letter) {
        return IntStream.range(0, header.size())
                .filter(column -> !taken.contains(column))
                .filter(column -> Headings.folded(
                                Headings.withoutBrackets(header.get(column)).replaceFirst("[$€£].*", ""))
                        .matches("(cost|coeff?)?" + letter + "i?"))
                .findFirst()
                .orElse(-1);
    }

    private int free(String name) {
        return IntStream.range(0, header.size())
                .filter(column -> !taken.contains(column)
                        && Headings.folded(Headings.withoutBrackets(header.get(column)))
                                .equals(name))
                .findFirst()
                .orElse(-1);
    }
}
