package io.gridmoth.formats.plant;

import io.gridmoth.formats.table.Headings;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column of a table of units can mean, with its usual headings, best first. */
enum Field {
    ID(
            "id",
            "id genuid unitid uid generatorid unitname generatorname name unit generator gen genid plant plantname"
                    + " unitno genno generatorno no nr number i units"),
    MIN(
            "minMw",
            "min pmin minimum minp pgmin pimin pminimum minpower minoutput mincapacity mincap minload mingen"
                    + " mingeneration minimumpower minimumoutput minimumcapacity minimumload minimumgeneration minstable"
                    + " minstablelevel minstablegeneration lowerlimit lsl ecomin"),
    MAX(
            "maxMw",
            "max pmax maximum maxp pgmax pimax pmaximum maxpower maxoutput maxcapacity maxcap maxgen"
                    + " maxgeneration maximumpower maximumoutput maximumcapacity maximumgeneration upperlimit hsl ecomax"
                    + " capacity netcapacity installedcapacity ratedpower pnom"),
    CONSTANT("constant", "constant costconstant constantcost c0 noload noloadcost fixedcost"),
    LINEAR("linear", "linear costlinear linearcost marginalcost variablecost cost price srmc costper"),
    QUADRATIC("quadratic", "quadratic costquadratic quadraticcost marginalcostquadratic"),
    CUBIC("cubic", "cubic costcubic cubiccost"),
    VALVE_AMPLITUDE("valveAmplitude", "valveamplitude costvalveamplitude"),
    VALVE_FREQUENCY("valveFrequency", "valvefrequency costvalvefrequency"),
    RAMP_UP("rampUp", "rampup ur ru upramp rampuprate rampuplimit upramprate maxrampup uri"),
    RAMP_DOWN("rampDown", "rampdown dr rd downramp rampdownrate rampdownlimit downramprate maxrampdown rampdn dri"),
    RAMP("ramp", "ramp ramprate ramplimit"),
    INITIAL("initialMw", "initial p0 pi0 pinit pinitial initialoutput initialpower"),
    ZONES("prohibitedZones", "prohibitedzones prohibitedzone prohibitedoperatingzones poz"),
    EMISSION_CONSTANT("emission.constant", "emissionconstant"),
    EMISSION_LINEAR("emission.linear", "emissionlinear"),
    EMISSION_QUADRATIC("emission.quadratic", "emissionquadratic"),
    EMISSION_AMPLITUDE("emission.expAmplitude", "emissionexpamplitude expamplitude"),
    EMISSION_RATE("emission.expRate", "emissionexprate exprate"),
    HEAT_RATE("heatRate", "heatrate hravg0 averageheatrate"),
    FUEL_PRICE("fuelPrice", "fuelprice"),
    VOM("vom", "vom vomcost variableom variableomcost"),
    IN_SERVICE("inService", "inservice status genstatus active"),
    TYPE("type", "unittype type technology carrier fuel fueltype category"),
    MIN_UP(
            "minUpHours",
            Quantity.HOURS,
            "minuptime minup mut minruntime minrun minontime minon tupmin timeupmin uptimemin ut ton"),
    MIN_DOWN(
            "minDownHours",
            Quantity.HOURS,
            "mindowntime mindown mindn mdt minofftime minoff minrest minstoptime tdownmin timedownmin downtimemin dt toff"),
    START_COST("startCost", Quantity.MONEY, "startcost costperstart suc start"),
    NON_FUEL_START_COST("nonFuelStartCost", Quantity.MONEY, "nonfuelstartcost"),
    START_HEAT("startHeat", Quantity.HEAT, "startheat startfuel"),
    HOT_START_COST("hotStartCost", Quantity.MONEY, "hotstartcost startcosthot hotstart hsc hcost"),
    HOT_START_HEAT("hotStartHeat", Quantity.HEAT, "hotstartheat startheathot hotstartfuel startfuelhot"),
    HOT_AFTER("hotAfterHours", Quantity.HOURS, "hotafter hotstartafter timetohot starttimehot hotstarttime"),
    WARM_START_COST("warmStartCost", Quantity.MONEY, "warmstartcost startcostwarm warmstart"),
    WARM_START_HEAT("warmStartHeat", Quantity.HEAT, "warmstartheat startheatwarm warmstartfuel startfuelwarm"),
    WARM_AFTER("warmAfterHours", Quantity.HOURS, "warmafter warmstartafter timetowarm starttimewarm warmstarttime"),
    COLD_START_COST("coldStartCost", Quantity.MONEY, "coldstartcost startcostcold coldstart csc ccost"),
    COLD_START_HEAT("coldStartHeat", Quantity.HEAT, "coldstartheat startheatcold coldstartfuel startfuelcold"),
    COLD_AFTER("coldAfterHours", Quantity.HOURS, "coldafter coldstartafter timetocold starttimecold coldstarttime"),
    COLD_AFTER_MIN_DOWN("coldAfterMinDownHours", Quantity.HOURS, "coldaftermindown cshour cshr"),
    STOP_COST("stopCost", Quantity.MONEY, "stopcost nonfuelstopcost"),
    START_LIMIT("startMw", Quantity.POWER, "startlimit startramp startramplimit rampstartlimit ramplimitstart"),
    STOP_LIMIT("stopMw", Quantity.POWER, "stoplimit stopramp stopramplimit rampstoplimit ramplimitstop"),
    INITIAL_STATE(
            "initiallyOn",
            Quantity.STATE,
            "initiallyon initialstatus initialstate inistate inistatus initstate initstatus unitont0 u0"),
    INITIAL_HOURS("initialHours", Quantity.HOURS, "initialhours initialtime"),
    HOURS_ON("initialOnHours", Quantity.HOURS, "uptimebefore timeupt0 initialuptime initialonhours hourson"),
    HOURS_OFF("initialOffHours", Quantity.HOURS, "downtimebefore timedownt0 initialdowntime initialoffhours hoursoff"),
    MUST_RUN("mustRun", Quantity.STATE, "mustrun"),
    COMMITTABLE("committable", Quantity.STATE, "committable");

    /** What a field of a unit's commitment holds. */
    enum Quantity {
        HOURS("(in)?(h|hrs?|hours?|mins?|minutes?|days?)?"),
        MONEY("s?(in)?(k?(usd|eur|gbp)|k)?((per)?(start|[km]w))*"),
        HEAT("(in)?(mm?btu|gj|mwh)?((per)?(start|[km]w))*"),
        POWER("(in)?([kmg]w|pu|pct|percent)?"),
        STATE("(h|hrs?|hours?)?");

        /** What may follow the field's name without brackets. */
        private final Pattern suffix;

        Quantity(String suffix) {
            this.suffix = Pattern.compile(suffix);
        }
    }

    /** What may follow a name without brackets, as in "Ramp Rate MW/Min" or "fuel_price_usd_per_mmbtu". */
    private static final Pattern UNIT_SUFFIX =
            Pattern.compile("(in)?(usd|eur|gbp|ct)?(per)?([kmg]w2?h?|mmbtu|mbtu|btu|gj|kj|pu|pct|percent)?(per)?"
                    + "(\\d*min(utes?)?|h|hr|hour|[km]wh)?");

    private final String label;
    private final List<String> names;

    private final @Nullable Quantity quantity;

    Field(String label, String names) {
        this(label, null, names);
    }

    Field(String label, @Nullable Quantity quantity, String names) {
        this.label = label;
        this.quantity = quantity;
        this.names = List.of(names.split(" "));
    }

    /** How well a heading fits: 0 is best, and -1 not at all. */
    int rank(String heading) {
        if (quantity != null) {
            String name = nameIn(heading, quantity);
            return name == null ? -1 : names.indexOf(name);
        }
        String folded = Headings.folded(Headings.withoutBrackets(heading));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            boolean mayHaveUnit = this != ID && this != TYPE && name.length() > 2;
            if (folded.equals(name)
                    || (mayHaveUnit
                            && folded.startsWith(name)
                            && UNIT_SUFFIX
                                    .matcher(folded.substring(name.length()))
                                    .matches())) {
                return i;
            }
        }
        return -1;
    }

    /** Null unless the field is a part of a commitment. */
    @Nullable
    Quantity quantity() {
        return quantity;
    }

    /** The letters and digits of the unit that a commitment's heading states, in brackets or after the field's name. */
    String unitIn(String heading) {
        String name = quantity == null ? null : nameIn(heading, quantity);
        String outside = canonical(heading);
        String bracketed = Headings.inBrackets(heading);
        if (name != null) {
            return outside.substring(name.length()).replaceFirst("^s(?!tart)", "") + bracketed;
        }
        // A column that the user has mapped may end in a unit.
        List<String> words = Headings.words(Headings.withoutBrackets(heading));
        String last = words.size() < 2 ? "" : words.get(words.size() - 1);
        return bracketed.isEmpty()
                        && quantity != null
                        && quantity.suffix.matcher(last).matches()
                ? last
                : bracketed;
    }

    private @Nullable String nameIn(String heading, Quantity kind) {
        String text = canonical(heading);
        // Without a cost or a currency in it, a heading such as "Start" could as well be a year or a time.
        boolean vague = kind == Quantity.MONEY
                && text.endsWith("start")
                && !heading.matches("(?is).*(cost|\\p{Sc}|usd|eur|gbp).*");
        return names.stream()
                .filter(name -> !vague)
                .filter(name -> text.equals(name)
                        || (name.length() > 2
                                && text.startsWith(name)
                                && kind.suffix
                                        .matcher(text.substring(name.length()))
                                        .matches()))
                .max(Comparator.comparingInt(String::length))
                .orElse(null);
    }

    /** Folded, with one spelling for start-up, shutdown and minimum. */
    static String canonical(String heading) {
        return Headings.folded(Headings.withoutBrackets(heading))
                .replace("startup", "start")
                .replace("shutdown", "stop")
                .replaceAll("minim(um|al)", "min");
    }

    boolean isNumeric() {
        return this != MUST_RUN
                && this != COMMITTABLE
                && this != ID
                && this != ZONES
                && this != IN_SERVICE
                && this != TYPE;
    }

    /** Its name for {@code --map}. */
    String label() {
        return label;
    }
}
