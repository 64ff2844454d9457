package io.gridmoth.formats.plant;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The factors that turn a table's columns into MW, hours and costs per MW, from the units in their headings. */
final class Scales {
    private static final Pattern POWER = Pattern.compile("(?i)(?<![a-z])[kmg]w|(?-i:(?<=[a-z])[KMG][Ww]|(?<=[a-z])kW)");
    private static final Pattern MINUTES = Pattern.compile("(?i)(?:/|per|w)[ _]?(\\d{0,2})[ _]?min");

    private final UnitColumns columns;
    private final Map<Field, Double> factors = new EnumMap<>(Field.class);
    private final List<String> notes;
    private final OptionStyle style;

    Scales(UnitColumns columns, OptionStyle style, List<String> notes) {
        this.style = style;
        this.columns = columns;
        this.notes = notes;
        for (Field field : Field.values()) {
            if (columns.has(field) && field.isNumeric() && field.quantity() == null) {
                factors.put(field, factor(field, columns.heading(field)));
            }
        }
    }

    static boolean isPerSquare(String heading) {
        return heading.matches("(?is).*wh?\\)? ?(²|\\^ ?2|\\*\\*2|2).*");
    }

    double of(Field field) {
        return factors.getOrDefault(field, 1.0);
    }

    /** Whether the field is given as a percentage of the unit's maximum. */
    boolean isPercentage(Field field) {
        return columns.heading(field).matches("(?is).*(%|pct|percent).*");
    }

    private double factor(Field field, String heading) {
        if (heading.matches("(?is).*(?<![a-z])p\\.?u(?![a-z]).*")) {
            throw refusal(heading, "is per unit of a base that the table does not give. Convert it to MW.");
        }
        return switch (field) {
            case MIN, MAX, INITIAL -> isPercentage(field) ? 1 : megawatts(heading, tableMegawatts());
            case RAMP, RAMP_UP, RAMP_DOWN ->
                perHour(heading) * (isPercentage(field) ? 1 : megawatts(heading, tableMegawatts()));
            case CONSTANT -> constant(heading);
            case LINEAR, VOM -> money(heading) / perPower(heading);
            case QUADRATIC -> money(heading) / Math.pow(perPower(heading), 2);
            case CUBIC -> money(heading) / Math.pow(perPower(heading), 3);
            case VALVE_FREQUENCY, EMISSION_LINEAR, EMISSION_RATE -> 1 / perPower(heading);
            case EMISSION_QUADRATIC -> 1 / Math.pow(perPower(heading), 2);
            case FUEL_PRICE -> money(heading);
            case HEAT_RATE -> heatRate(heading);
            default -> 1;
        };
    }

    private double tableMegawatts() {
        return megawatts(columns.heading(Field.MAX), 1);
    }

    /** A coefficient without a unit could be per MW or per the unit of the limits, unless those are the same. */
    private double perPower(String heading) {
        double stated = megawatts(heading, Double.NaN);
        if (Double.isNaN(stated) && tableMegawatts() != 1) {
            throw refusal(
                    heading, "states no unit, and the limits are not in MW. Add one, such as ($/kWh) or ($/MWh).");
        }
        return Double.isNaN(stated) ? 1 : stated;
    }

    private double constant(String heading) {
        if (heading.matches("(?is).*(year|yr|annu|/a\\b|day|month|[km]w).*")) {
            throw refusal(
                    heading,
                    "is not a cost per hour. Convert it, or leave it out with " + style.name("map")
                            + "=COLUMN=ignore.");
        }
        return money(heading);
    }

    private static double money(String heading) {
        return heading.matches("(?is).*((?<![a-z])(ct|cents?|c|p)[ _]?(/|per)|¢).*") ? 0.01 : 1;
    }

    private double perHour(String heading) {
        Matcher minutes = MINUTES.matcher(heading);
        if (minutes.find()) {
            return 60.0 / (minutes.group(1).isEmpty() ? 1 : Math.max(1, Integer.parseInt(minutes.group(1))));
        }
        if (!heading.matches("(?is).*(/|per|w)[ _]?h.*")) {
            notes.add("The ramps in " + Faults.quote(heading) + " were read as per hour. If they are per minute, end"
                    + " the heading with (MW/min).");
        }
        return 1;
    }

    /** To the fuel price's unit per MWh. BTU per kWh is a thousandth of an MMBtu per MWh, and kJ per kWh of a GJ. */
    private double heatRate(String heading) {
        String rate = heading.toLowerCase(Locale.ROOT);
        String price = columns.heading(Field.FUEL_PRICE).toLowerCase(Locale.ROOT);
        if (!columns.has(Field.FUEL_PRICE) || columns.has(Field.LINEAR)) {
            return 1;
        }
        boolean perKwh = rate.contains("kwh") || Headings.folded(rate).equals("hravg0");
        boolean joules = rate.matches("(?s).*[kg]j.*");
        if (!(perKwh || rate.contains("mwh")) || !price.contains(joules ? "gj" : "btu")) {
            throw refusal(
                    heading,
                    "and the fuel price need matching units in their headings: BTU/kWh or MMBtu/MWh with a price per"
                            + " MMBtu, or kJ/kWh or GJ/MWh with a price per GJ.");
        }
        return perKwh ? 0.001 : 1;
    }

    private static double megawatts(String heading, double fallback) {
        Matcher unit = POWER.matcher(heading);
        if (!unit.find()) {
            return fallback;
        }
        return switch (Character.toLowerCase(unit.group().charAt(0))) {
            case 'k' -> 0.001;
            case 'g' -> 1000;
            default -> 1;
        };
    }

    private static InvalidInputException refusal(String heading, String message) {
        return new InvalidInputException("column " + Faults.quote(heading), message);
    }
}
