package io.gridmoth.formats.vehicles;

import static io.gridmoth.model.Numbers.plain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.profile.ChargingProfile;
import io.gridmoth.vehicles.profile.StayOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where and in which version of OCPP a plan is to be set. Gridmoth writes the payload of the {@code
 * SetChargingProfile} request; the operator's charging station management system sends it.
 *
 * @param version {@code 1.6}, {@code 2.0.1} or {@code 2.1}
 * @param connector the {@code connectorId} or {@code evseId}; null for the session's own, or else 1
 * @param transaction the running transaction; without one, the profile is the connector's default for the stay
 * @param maxSteps the most periods that the charger takes in a schedule
 * @param maxStackLevel the highest stack level that the charger takes
 * @param wholeStay whether the profile runs on past the day's end, as far as the plan looks ahead
 */
public record OcppProfile(
        String version,
        @Nullable Integer connector,
        @Nullable String transaction,
        int maxSteps,
        int maxStackLevel,
        boolean wholeStay) {
    /** The flags' names, which are the same on the command line and as query parameters. */
    public static final List<String> FLAGS =
            List.of("ocpp", "connector", "transaction", "max-steps", "max-stack-level", "whole-stay");

    private static final List<String> VERSIONS = List.of("1.6", "2.0.1", "2.1");
    private static final int LONGEST_TRANSACTION = 36;

    /** What the schemas of OCPP 2.0.1 and 2.1 allow. */
    private static final int MOST_STEPS = 1024;

    /** 6 A on one phase. */
    private static final double WEAKEST_CHARGER_KW = 1.38;

    /** Ten stays a day on a connector. */
    private static final int USUAL_STACK_LEVEL = 19;

    public OcppProfile {
        if (!VERSIONS.contains(version)) {
            throw new InvalidInputException(
                    "ocpp", Faults.quote(version) + " is not one of " + String.join(", ", VERSIONS) + ".");
        }
        if (connector != null && connector < 1) {
            throw new InvalidInputException("connector", connector + " is not a connector; they count from 1.");
        }
        if (transaction != null && version.equals("1.6") && !isInt(transaction)) {
            throw new InvalidInputException(
                    "transaction", Faults.quote(transaction) + " is not a whole number, as OCPP 1.6 needs.");
        }
        if (transaction != null && (transaction.isEmpty() || transaction.length() > LONGEST_TRANSACTION)) {
            throw new InvalidInputException("transaction", "must have 1 to " + LONGEST_TRANSACTION + " characters.");
        }
    }

    public OcppProfile(String version, int connector, @Nullable String transaction) {
        this(version, connector, transaction, MOST_STEPS, USUAL_STACK_LEVEL, false);
    }

    /**
     * Reads {@link #FLAGS}.
     *
     * @param flags gives a flag's value by its name, or null
     * @return null if no version of OCPP is asked for
     */
    public static @Nullable OcppProfile parse(Function<String, @Nullable String> flags, OptionStyle style) {
        Integer connector = whole(flags, "connector", 1, Integer.MAX_VALUE, style);
        Integer steps = whole(flags, "max-steps", ChargingProfile.FEWEST_STEPS, MOST_STEPS, style);
        Integer level = whole(flags, "max-stack-level", 0, Integer.MAX_VALUE, style);
        String wholeStay = Objects.requireNonNullElse(flags.apply("whole-stay"), "false");
        if (!wholeStay.matches("true|false")) {
            throw new InvalidInputException(
                    style.name("whole-stay"), Faults.quote(wholeStay) + " is neither true nor false.");
        }
        String version = flags.apply("ocpp");
        if (version == null && (steps != null || level != null || wholeStay.equals("true"))) {
            throw new InvalidInputException(
                    style.name("ocpp"), "is needed for a charger's profile. Give 1.6, 2.0.1 or 2.1.");
        }
        return version == null
                ? null
                : new OcppProfile(
                        version,
                        connector,
                        flags.apply("transaction"),
                        Objects.requireNonNullElse(steps, MOST_STEPS),
                        Objects.requireNonNullElse(level, USUAL_STACK_LEVEL),
                        wholeStay.equals("true"));
    }

    /** The same in version 2.1 if the plan discharges, which no other can express. */
    public OcppProfile ableTo(ChargingPlan plan) {
        return plan.discharges()
                ? new OcppProfile("2.1", connector, transaction, maxSteps, maxStackLevel, wholeStay)
                : this;
    }

    /** The payload of a plan whose session is not known: its highest power stands for the charger's. */
    public ObjectNode payload(ChargingPlan plan, DayGrid grid) {
        double highest = WEAKEST_CHARGER_KW;
        for (int t = 0; t < grid.periods(); t++) {
            double there =
                    Math.min(t + 1, grid.position(plan.departure())) - Math.max(t, grid.position(plan.arrival()));
            highest = Math.max(highest, there > 0 ? Math.abs(plan.kw(t)) / there : 0);
        }
        Session session =
                new Session(plan.session(), plan.arrival(), plan.departure(), 0, highest, highest, null, null, 0, 1, 1);
        return request(plan, session, grid, StayOrder.of(List.of(), grid)).payload();
    }

    /**
     * The request for the part of the stay that lies in the grid, or from there on.
     *
     * @param order of all the stays that may share a connector with this one
     * @throws InvalidInputException if the plan discharges and the version cannot say so
     */
    public OcppRequest request(ChargingPlan plan, Session session, DayGrid grid, StayOrder order) {
        return request(plan, session, grid, order, 0);
    }

    /** The same, running on for at least so many periods after the grid, with the id and stack level that it had. */
    public OcppRequest request(ChargingPlan plan, Session session, DayGrid grid, StayOrder order, int periodsAhead) {
        DayGrid covered = grid.extendedBy(Math.max(periodsAhead, wholeStay ? plan.endPeriod() - grid.periods() : 0));
        ChargingProfile steps = ChargingProfile.of(plan, session, covered, maxSteps);
        if (steps.discharges() && !version.equals("2.1")) {
            throw new InvalidInputException(
                    "ocpp",
                    "the plan of " + Faults.quote(plan.session()) + " discharges, which OCPP " + version
                            + " cannot express. Ask for 2.1.");
        }
        List<String> warnings = warnings(steps, plan, covered);
        // A revision replaces the profile with its id. The next day's replaces only that of a whole stay.
        int day = wholeStay ? 0 : (int) grid.start().toLocalDate().toEpochDay();
        int id = 1 + Math.floorMod(31 * plan.session().hashCode() + day, Integer.MAX_VALUE);
        boolean old = version.equals("1.6");
        int own = Objects.requireNonNullElse(session.charger().connector(), 1);
        ObjectNode payload = Json.object().put(old ? "connectorId" : "evseId", connector == null ? own : connector);
        ObjectNode profile = payload.putObject(old ? "csChargingProfiles" : "chargingProfile")
                .put(old ? "chargingProfileId" : "id", id)
                .put("stackLevel", stackLevel(transaction == null ? order.position(plan.session()) : 0, grid, warnings))
                .put("chargingProfilePurpose", transaction == null ? "TxDefaultProfile" : "TxProfile")
                .put("chargingProfileKind", "Absolute");
        if (transaction == null) {
            profile.put("validFrom", steps.start().toString())
                    .put("validTo", steps.end().toString());
        } else if (old) {
            profile.put("transactionId", Integer.parseInt(transaction));
        } else {
            profile.put("transactionId", transaction);
        }
        ObjectNode schedule = old
                ? profile.putObject("chargingSchedule")
                : profile.putArray("chargingSchedule").addObject().put("id", id);
        write(steps, schedule);
        return new OcppRequest(version, session.charger().id(), payload, warnings);
    }

    private static void write(ChargingProfile profile, ObjectNode schedule) {
        boolean setpoints = profile.discharges();
        ArrayNode periods = schedule.put("startSchedule", profile.start().toString())
                .put(
                        "duration",
                        Duration.between(profile.start(), profile.end()).toSeconds())
                .put("chargingRateUnit", "W")
                .putArray("chargingSchedulePeriod");
        for (ChargingProfile.Step step : profile.steps()) {
            ObjectNode period = periods.addObject().put("startPeriod", step.second());
            if (setpoints) {
                period.put("operationMode", "CentralSetpoint");
            }
            period.put(setpoints ? "setpoint" : "limit", step.watts());
            if (profile.phases() != null) {
                period.put("numberPhases", profile.phases());
            }
        }
    }

    /**
     * On a connector, OCPP 1.6 keeps one profile for each purpose and level, and later versions refuse a second whose
     * validity touches the first's. So neighbouring days take the even and the odd levels, and a day's stays one each.
     */
    private int stackLevel(int position, DayGrid grid, List<String> warnings) {
        long days = Math.max(1, Math.round(grid.periods() * grid.periodHours() / 24));
        int turn = Math.floorMod(Math.floorDiv(grid.start().toLocalDate().toEpochDay(), days), 2);
        long levelsPerDay = (maxStackLevel + 1L) / 2;
        if (position >= levelsPerDay) {
            warnings.add("The stack levels up to " + maxStackLevel + " are too few for all the profiles that its"
                    + " connector may have. Send this one only when those before it have ended.");
        }
        return levelsPerDay == 0 ? 0 : (int) (2 * (position % levelsPerDay) + turn);
    }

    private List<String> warnings(ChargingProfile profile, ChargingPlan plan, DayGrid grid) {
        List<String> warnings = new ArrayList<>();
        if (profile.uncappedSteps() > maxSteps) {
            warnings.add("The plan takes " + profile.uncappedSteps() + " steps, and the cap is " + maxSteps + ". "
                    + (profile.movedKwh() > 0
                            ? "The battery gains the same, but " + kwh(profile.movedKwh()) + " move to other periods."
                            : "Each period keeps its energy, in shorter and higher steps."));
        }
        if (profile.excessKwh() > 0) {
            warnings.add("The plan asks for " + kwh(profile.excessKwh())
                    + " more than the session's power allows, which the profile leaves out.");
        }
        if (plan.departure().isAfter(grid.startOf(grid.periods()))) {
            warnings.add("The profile ends at " + profile.end() + ", and the vehicle stays on. Send the next day's"
                    + " before then" + (wholeStay ? "" : " or ask for whole-stay")
                    + ", or the charger falls back to its own limit.");
        }
        if (wholeStay && plan.arrival().isBefore(grid.startOf(0))) {
            warnings.add(
                    "The profile replaces that of the day before. Send it no earlier than " + profile.start() + ".");
        }
        return warnings;
    }

    private static String kwh(double value) {
        return plain(Math.ceil(value * 1000 - 1e-6) / 1000) + " kWh";
    }

    private static @Nullable Integer whole(
            Function<String, @Nullable String> flags, String name, int least, int most, OptionStyle style) {
        String text = flags.apply(name);
        if (text == null) {
            return null;
        }
        if (!isInt(text) || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new InvalidInputException(
                    style.name(name),
                    Faults.quote(text) + " is not a whole number from " + least
                            + (most == Integer.MAX_VALUE ? "." : " to " + most + "."));
        }
        return Integer.parseInt(text);
    }

    private static boolean isInt(String text) {
        return text.matches("-?[0-9]{1,10}") && Math.abs(Long.parseLong(text)) <= Integer.MAX_VALUE;
    }
}
