package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where and in which version of OCPP a plan is to be set. Gridmoth writes the payload of the {@code
 * SetChargingProfile} request; the operator's charging station management system sends it.
 *
 * @param version {@code 1.6}, {@code 2.0.1} or {@code 2.1}
 * @param connector the {@code connectorId} or {@code evseId}
 * @param transaction the running transaction; without one, the profile is the connector's default for the stay
 */
public record OcppProfile(
        String version, int connector, @Nullable String transaction) {
    private static final List<String> VERSIONS = List.of("1.6", "2.0.1", "2.1");
    private static final int LONGEST_TRANSACTION = 36;

    /** A stretch of constant power, from a second of the schedule on. */
    private record Step(long second, BigDecimal watts) {}

    public OcppProfile {
        if (!VERSIONS.contains(version)) {
            throw new InvalidInputException(
                    "ocpp", Faults.quote(version) + " is not one of " + String.join(", ", VERSIONS) + ".");
        }
        if (connector < 1) {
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

    /**
     * The payload for the part of the stay that lies in the plan's day.
     *
     * @throws InvalidInputException if the plan discharges and the version cannot say so
     */
    public ObjectNode payload(ChargingPlan plan, DayGrid grid) {
        if (plan.discharges() && !version.equals("2.1")) {
            throw new InvalidInputException(
                    "ocpp",
                    "the plan of " + Faults.quote(plan.session()) + " discharges, which OCPP " + version
                            + " cannot express. Ask for 2.1.");
        }
        Instant from = latest(plan.arrival(), grid.startOf(0)).truncatedTo(ChronoUnit.SECONDS);
        Instant to = earliest(plan.departure(), grid.startOf(grid.periods())).truncatedTo(ChronoUnit.SECONDS);
        // A revision replaces the profile with its id, while the next day's must stand beside it.
        int id = 1
                + Math.floorMod(
                        31 * plan.session().hashCode()
                                + (int) grid.start().toLocalDate().toEpochDay(),
                        Integer.MAX_VALUE);
        boolean old = version.equals("1.6");
        ObjectNode payload = Json.object().put(old ? "connectorId" : "evseId", connector);
        ObjectNode profile = payload.putObject(old ? "csChargingProfiles" : "chargingProfile")
                .put(old ? "chargingProfileId" : "id", id)
                // Chargers keep one profile for each purpose and level, so neighbouring days take turns.
                .put("stackLevel", Math.floorMod(grid.start().toLocalDate().toEpochDay(), 2))
                .put("chargingProfilePurpose", transaction == null ? "TxDefaultProfile" : "TxProfile")
                .put("chargingProfileKind", "Absolute");
        if (transaction == null) {
            profile.put("validFrom", from.toString()).put("validTo", to.toString());
        } else if (old) {
            profile.put("transactionId", Integer.parseInt(transaction));
        } else {
            profile.put("transactionId", transaction);
        }
        ObjectNode schedule = old
                ? profile.putObject("chargingSchedule")
                : profile.putArray("chargingSchedule").addObject().put("id", id);
        schedule.put("startSchedule", from.toString())
                .put("duration", Duration.between(from, to).toSeconds())
                .put("chargingRateUnit", "W");
        ArrayNode periods = schedule.putArray("chargingSchedulePeriod");
        boolean setpoints = plan.discharges();
        for (Step step : steps(plan, grid, from)) {
            ObjectNode period = periods.addObject().put("startPeriod", step.second());
            if (setpoints) {
                period.put("operationMode", "CentralSetpoint");
            }
            period.put(setpoints ? "setpoint" : "limit", step.watts().doubleValue());
        }
        return payload;
    }

    /** A plan gives a period's mean, so a vehicle that is there for part of it draws more while it is. */
    private static List<Step> steps(ChargingPlan plan, DayGrid grid, Instant from) {
        List<Step> steps = new ArrayList<>();
        double arrives = grid.position(plan.arrival());
        double leaves = grid.position(plan.departure());
        for (int t = (int) Math.max(0, arrives); t < Math.min(grid.periods(), leaves); t++) {
            double there = Math.min(t + 1, leaves) - Math.max(t, arrives);
            BigDecimal watts = towardsZero(there > 0 ? 1000 * plan.kw(t) / there : 0);
            if (steps.isEmpty() || !steps.get(steps.size() - 1).watts().equals(watts)) {
                steps.add(new Step(
                        Math.max(0, Duration.between(from, grid.startOf(t)).toSeconds()), watts));
            }
        }
        return steps;
    }

    /** One decimal, as OCPP allows, and never more than planned but for the plan's own rounding to the milliwatt. */
    private static BigDecimal towardsZero(double watts) {
        return BigDecimal.valueOf(watts).setScale(3, RoundingMode.HALF_UP).setScale(1, RoundingMode.DOWN);
    }

    private static boolean isInt(String text) {
        return text.matches("-?[0-9]{1,10}") && Math.abs(Long.parseLong(text)) <= Integer.MAX_VALUE;
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    private static Instant earliest(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
