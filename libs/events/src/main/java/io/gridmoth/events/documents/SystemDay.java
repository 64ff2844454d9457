package io.gridmoth.events.documents;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** A calendar day on a system's clock, which has 23, 24 or 25 hours. */
public record SystemDay(LocalDate date, ZoneId zone, int periodMinutes) {
    public static SystemDay of(PowerSystem system, LocalDate date) {
        return new SystemDay(date, system.timeZone(), system.periodMinutes());
    }

    public Instant start() {
        return date.atStartOfDay(zone).toInstant();
    }

    public Instant end() {
        return date.plusDays(1).atStartOfDay(zone).toInstant();
    }

    /** @throws InvalidInputException if a clock change leaves the day without a whole number of periods */
    public int periods() {
        long seconds = Duration.between(start(), end()).toSeconds();
        if (seconds == 0 || seconds % (60L * periodMinutes) != 0) {
            throw new InvalidInputException(
                    "date",
                    date + " lasts " + seconds / 60 + " minutes in " + zone + ", which periods of " + periodMinutes
                            + " minutes do not divide.");
        }
        return (int) (seconds / (60L * periodMinutes));
    }

    public SystemDay next() {
        return new SystemDay(date.plusDays(1), zone, periodMinutes);
    }

    /** How many of the next day's periods a look-ahead covers: those that begin within it. */
    public int periodsAhead(double lookAheadHours) {
        long whole = Duration.between(end(), next().end()).toMinutes() / periodMinutes;
        return (int) Math.min(whole, Math.ceil(lookAheadHours * 60 / periodMinutes - 1e-9));
    }

    public ZonedDateTime startOf(int period) {
        return date.atStartOfDay(zone).plusMinutes((long) period * periodMinutes);
    }

    /** How many periods began before an instant. One that begins at that very instant is still open. */
    public int periodsBegunBefore(Instant instant) {
        if (!instant.isAfter(start())) {
            return 0;
        }
        return isOverAt(instant)
                ? periods()
                : 1 + (int) (Duration.between(start(), instant).minusNanos(1).toMinutes() / periodMinutes);
    }

    /** How many periods a write that speaks for an instant finds frozen, if the last revision had so many. */
    public int frozenPeriods(int before, Instant asOf, Instant now) {
        if (isUnderWayAt(asOf)) {
            return Math.max(before, periodsBegunBefore(asOf));
        }
        // A write from before the day began must not reopen the frozen periods of a day that is really running.
        return !isOverAt(asOf) && isUnderWayAt(now) ? before : 0;
    }

    public boolean isOverAt(Instant instant) {
        return !instant.isBefore(end());
    }

    public boolean isUnderWayAt(Instant instant) {
        return !instant.isBefore(start()) && !isOverAt(instant);
    }
}
