package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A charger that keeps, replaces and refuses profiles by OCPP's rules, and tells the power that they compose. */
final class SimulatedCharger {
    /** What {@link #watts} gives when no profile applies. */
    static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private record Profile(int connector, JsonNode json, JsonNode schedule, long from, long to) {
        int id() {
            return json.path(json.has("id") ? "id" : "chargingProfileId").asInt();
        }

        int level() {
            return json.path("stackLevel").asInt();
        }

        boolean isOfTransaction() {
            return json.path("chargingProfilePurpose").asText().equals("TxProfile");
        }

        boolean hasPlaceOf(Profile other) {
            return connector == other.connector
                    && level() == other.level()
                    && isOfTransaction() == other.isOfTransaction();
        }
    }

    private final List<Profile> profiles = new ArrayList<>();

    /** Takes a {@code SetChargingProfile} payload of any version, and says whether it was accepted. */
    boolean set(JsonNode payload) {
        boolean old = payload.has("connectorId");
        JsonNode json = payload.path(old ? "csChargingProfiles" : "chargingProfile");
        JsonNode schedule = json.at(old ? "/chargingSchedule" : "/chargingSchedule/0");
        long start = second(schedule.path("startSchedule"), 0);
        Profile added = new Profile(
                payload.path(old ? "connectorId" : "evseId").asInt(),
                json,
                schedule,
                Math.max(start, second(json.path("validFrom"), start)),
                Math.min(start + schedule.path("duration").asLong(), second(json.path("validTo"), Long.MAX_VALUE)));
        boolean duplicate = profiles.stream()
                .anyMatch(other -> other.id() != added.id()
                        && other.hasPlaceOf(added)
                        && (added.isOfTransaction() || (other.from() <= added.to() && added.from() <= other.to())));
        if (!isInOrder(schedule.path("chargingSchedulePeriod")) || (duplicate && !old)) {
            return false;
        }
        profiles.removeIf(other -> other.id() == added.id() || (old && other.hasPlaceOf(added)));
        return profiles.add(added);
    }

    void endTransaction(int connector) {
        profiles.removeIf(profile -> profile.connector() == connector && profile.isOfTransaction());
    }

    /** A transaction's profile comes before a default one, and then the highest level. */
    double watts(int connector, Instant at) {
        long second = at.getEpochSecond();
        return profiles.stream()
                .filter(profile ->
                        profile.connector() == connector && profile.from() <= second && second < profile.to())
                .max(Comparator.comparing(Profile::isOfTransaction).thenComparing(Profile::level))
                .map(profile -> watts(profile.schedule(), second))
                .orElse(UNLIMITED);
    }

    double kwh(int connector, Instant from, Instant to) {
        double sum = 0;
        for (Instant at = from; at.isBefore(to); at = at.plusSeconds(1)) {
            sum += watts(connector, at);
        }
        return sum / 3.6e6;
    }

    private static double watts(JsonNode schedule, long second) {
        long elapsed = second - second(schedule.path("startSchedule"), 0);
        double watts = UNLIMITED;
        for (JsonNode period : schedule.path("chargingSchedulePeriod")) {
            if (period.path("startPeriod").asLong() <= elapsed) {
                watts = period.path(period.has("setpoint") ? "setpoint" : "limit")
                        .asDouble();
            }
        }
        return watts;
    }

    private static boolean isInOrder(JsonNode periods) {
        for (int i = 1; i < periods.size(); i++) {
            if (periods.get(i).path("startPeriod").asLong()
                    <= periods.get(i - 1).path("startPeriod").asLong()) {
                return false;
            }
        }
        return periods.path(0).path("startPeriod").asLong(-1) == 0;
    }

    private static long second(JsonNode time, long absent) {
        return time.isMissingNode() ? absent : Instant.parse(time.asText()).getEpochSecond();
    }
}
