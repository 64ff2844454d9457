package io.gridmoth.vehicles;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/** Equal periods that follow a local midnight. */
public record DayGrid(ZonedDateTime start, int periodMinutes, int periods) {
    /** A calendar day, which has 23 or 25 hours when the clocks change. */
    public static DayGrid of(LocalDate date, ZoneId zone, int periodMinutes) {
        return of(date, 1, zone, periodMinutes);
    }

    /** Whole calendar days, from a date on. */
    public static DayGrid of(LocalDate date, int days, ZoneId zone, int periodMinutes) {
        ZonedDateTime start = date.atStartOfDay(zone);
        long minutes =
                Duration.between(start, date.plusDays(days).atStartOfDay(zone)).toMinutes();
        return new DayGrid(start, periodMinutes, (int) (minutes / periodMinutes));
    }

    /** The horizon of a case, which has no date. */
    public static DayGrid undated(int periodMinutes, int periods) {
        return new DayGrid(Instant.EPOCH.atZone(ZoneOffset.UTC), periodMinutes, periods);
    }

    /** These periods and so many more. */
    public DayGrid extendedBy(int more) {
        return new DayGrid(start, periodMinutes, periods + more);
    }

    /** The calendar day that ends where this grid begins. */
    public DayGrid dayBefore() {
        return of(start.toLocalDate().minusDays(1), start.getZone(), periodMinutes);
    }

    /** The calendar day that begins where this grid ends. */
    public DayGrid dayAfter() {
        return of(LocalDate.ofInstant(startOf(periods), start.getZone()), start.getZone(), periodMinutes);
    }

    public double periodHours() {
        return periodMinutes / 60.0;
    }

    /** The instant at which a period begins; {@code periods()} gives the end of the last. */
    public Instant startOf(int period) {
        return Instant.ofEpochSecond(start.toEpochSecond() + 60L * periodMinutes * period);
    }

    /** How many periods lie between the start and an instant: negative before it, and fractional within a period. */
    public double position(Instant instant) {
        return (instant.toEpochMilli() - 1000 * start.toEpochSecond()) / (60_000.0 * periodMinutes);
    }

    /** The clock time at which a period begins, in hours. */
    public double clockHour(int period) {
        return startOf(period).atZone(start.getZone()).toLocalTime().toSecondOfDay() / 3600.0;
    }
}
