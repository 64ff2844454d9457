package io.gridmoth.formats.plant;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The units in the headings of start costs, start heats and times. One that is not known is refused. */
final class CommitmentUnits {
    private static final Pattern PER_START = Pattern.compile("^in|(per)?(start(up)?|stop|shutdown)s?|per|cap(acity)?");
    private static final Pattern PER_POWER = Pattern.compile("[kmg]w$");
    private static final Pattern MONEY =
            Pattern.compile("(k|thousands?|1?000s?|ct|cents?)??([a-z]{3}|(us)?dollars?|euros?|rs|us|rp)?");
    private static final Set<String> CURRENCIES = Currency.getAvailableCurrencies().stream()
            .map(currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());

    /** A column's factor, and whether it is for each MW of the unit's maximum. */
    record Factor(double value, boolean perMw) {}

    private CommitmentUnits() {}

    static Factor hours(Field field, String heading) {
        String unit = field.unitIn(heading).replaceFirst("^in", "");
        if (unit.matches("|h|hrs?|hours?")) {
            return new Factor(1, false);
        } else if (unit.matches("mins?|minutes?")) {
            return new Factor(1 / 60.0, false);
        } else if (unit.matches("d|days?")) {
            return new Factor(24, false);
        }
        throw refusal(heading, "is not in hours, minutes or days. Convert it, and end the heading with (h).");
    }

    static Factor money(Field field, String heading) {
        String unit =
                PER_START.matcher(field.unitIn(heading).replace("inr", "rs")).replaceAll("");
        Matcher money = MONEY.matcher(PER_POWER.matcher(unit).replaceFirst(""));
        String currency = money.matches() ? money.group(2) : "???";
        if (currency != null && currency.length() == 3 && !CURRENCIES.contains(currency)) {
            throw refusal(heading, "is not a cost for each start, or for each start and MW, such as ($) or ($/MW).");
        }
        String multiple = money.group(1);
        return perPower(
                unit, heading.contains("¢") ? 0.01 : multiple == null ? 1 : multiple.startsWith("c") ? 0.01 : 1000);
    }

    /** To the unit of heat that the fuel's price is for. MBtu is a million Btu, as RTS-GMLC has it. */
    static Factor heat(Field field, String heading, String priceHeading) {
        String unit = PER_START.matcher(field.unitIn(heading)).replaceAll("");
        String heat = PER_POWER.matcher(unit).replaceFirst("");
        String price = priceHeading.toLowerCase(Locale.ROOT);
        if (!(heat.matches("mm?btu") && price.contains("mbtu")) && !(heat.matches("gj|mwh") && price.contains(heat))) {
            throw refusal(
                    heading,
                    "needs a column of fuel prices, and the same unit of heat in both headings: MMBtu, GJ or MWh.");
        }
        return perPower(unit, 1);
    }

    /** A limit on the output of a run's first or last period. */
    static Factor power(Field field, String heading, double tableMegawatts) {
        if (heading.matches("(?is).*(%|pct|percent).*")) {
            return new Factor(0.01, true);
        }
        String unit = field.unitIn(heading).replaceFirst("^in", "");
        if (unit.matches("[kmg]w(per)?h?")) {
            return new Factor(megawatts(unit), false);
        } else if (unit.equals("pu") || heading.startsWith("ramp_limit_")) {
            // PyPSA gives these as a share of p_nom.
            return new Factor(1, true);
        } else if (unit.isEmpty()) {
            return new Factor(tableMegawatts, false);
        }
        throw refusal(heading, "is not a power. End the heading with (MW), (kW) or (%).");
    }

    private static Factor perPower(String unit, double factor) {
        Matcher power = PER_POWER.matcher(unit);
        return power.find() ? new Factor(factor / megawatts(power.group()), true) : new Factor(factor, false);
    }

    private static double megawatts(String unit) {
        return unit.startsWith("k") ? 0.001 : unit.startsWith("g") ? 1000 : 1;
    }

    private static InvalidInputException refusal(String heading, String message) {
        return new InvalidInputException("column " + Faults.quote(heading), message);
    }
}
