package io.gridmoth.formats.series;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** A calendar day in a zone, from its first second since 1970 up to the next day's. */
record LocalDay(LocalDate date, ZoneId zone, long start, long end) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm");

    static LocalDay of(SeriesQuery query) {
        return new LocalDay(
                query.date,
                query.zone,
                query.date.atStartOfDay(query.zone).toEpochSecond(),
                query.date.plusDays(1).atStartOfDay(query.zone).toEpochSecond());
    }

    static long seconds(LocalDate date, ZoneId zone) {
        return Duration.between(date.atStartOfDay(zone), date.plusDays(1).atStartOfDay(zone))
                .toSeconds();
    }

    long seconds() {
        return end - start;
    }

    boolean overlaps(Interval interval) {
        return interval.start() < end && interval.end() > start;
    }

    /** The local time of day, with its offset on a day when that changes. */
    String clock(long second) {
        ZonedDateTime time = Instant.ofEpochSecond(second).atZone(zone);
        return (second == end ? "24:00" : CLOCK.format(time))
                + (seconds() == RowTime.DAY_SECONDS
                        ? ""
                        : " (UTC" + time.getOffset().getId().replace("Z", "") + ")");
    }

    /** The refusal for a file that holds other days. */
    InvalidInputException notIn(OptionStyle style, String first, String last) {
        return new InvalidInputException(
                style.name("date"),
                "the file has no values for " + date + ". It runs from " + first + " to " + last + ".");
    }
}
