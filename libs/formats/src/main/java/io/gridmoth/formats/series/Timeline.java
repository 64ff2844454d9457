package io.gridmoth.formats.series;

import static io.gridmoth.formats.series.RowTime.DAY_SECONDS;
import static io.gridmoth.formats.series.RowTime.HOUR_SECONDS;
import static io.gridmoth.formats.series.RowTime.NONE;

import io.gridmoth.formats.series.SeriesQuery.Stamps;
import io.gridmoth.formats.table.TimeText;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns readings into intervals: it works out their length, which end the stamps mark, and the repeated hour. */
final class Timeline {
    /**
     * What the header says about the times.
     *
     * @param countsHours whether numbers in place of times are hours, and not just periods
     */
    record Hints(ZoneId zone, @Nullable Stamps stamps, boolean countsHours) {}

    private final TimeColumnScan scan;
    private final Hints hints;
    private final SeriesQuery query;
    private final LocalDay day;
    private final List<String> warnings;
    private List<Reading> readings;
    private long step;

    Timeline(TimeColumnScan scan, Hints hints, SeriesQuery query, List<String> warnings) {
        this.scan = scan;
        this.hints = hints;
        this.query = query;
        this.day = LocalDay.of(query);
        this.warnings = warnings;
        this.readings = scan.near;
    }

    List<Interval> intervals() {
        RowTime sample = readings.get(0).rowTime();
        if (sample.seconds() == NONE && sample.number() == NONE) {
            numberInOrder();
        }
        List<Placement> ways = readings.get(0).rowTime().number() == NONE ? stamped() : numbered();
        Placement best = Collections.min(ways, Comparator.comparingLong(way -> way.misfit(day, step)));
        skippedHour(best.impossibleOn(day.date()));
        boolean unsorted = Math.min(Placement.steps(readings, 1), Placement.steps(readings, -1)) > 2;
        if (best.reliedOnOrder && unsorted && day.seconds() > DAY_SECONDS) {
            warnings.add("The rows are not in order, and nothing marks the repeated hour. Of two rows with the same"
                    + " time, their order in the file decided which came first.");
        }
        LocalDate unchanged = scan.dayWithoutClockChange();
        if (unchanged != null
                && !unchanged.equals(day.date())
                && hints.zone().getRules().isDaylightSavings(Instant.ofEpochSecond(day.end()))) {
            warnings.add(
                    "The file has 24 hours of values on " + unchanged + ", when clocks went forward." + standardTime());
        }
        return best.intervals;
    }

    /** Advice for a file that may ignore summer time; empty if its clock has none. */
    String standardTime() {
        return hints.zone().getRules().isFixedOffset()
                ? ""
                : " If the file keeps standard time all year, give " + query.style.name("file-time-zone") + "="
                        + hints.zone()
                                .getRules()
                                .getStandardOffset(Instant.ofEpochSecond(day.start()))
                                .getId()
                                .replace("Z", "UTC")
                        + ".";
    }

    private void skippedHour(List<Reading> impossible) {
        if (impossible.isEmpty()) {
            return;
        }
        long line = impossible.get(0).line();
        String fault = "has a value for a time that does not exist on " + day.date() + " in " + hints.zone()
                + (day.seconds() < DAY_SECONDS ? ", when clocks went forward." : ".");
        if (query.fill == null && impossible.stream().anyMatch(reading -> reading.value() != 0)) {
            throw new InvalidInputException(
                    "line " + line,
                    fault + standardTime() + " To leave such rows out, give " + query.style.name("fill")
                            + (query.prices ? "=previous." : "=linear."));
        }
        warnings.add("Line " + line + " " + fault + " Such rows were left out." + standardTime());
    }

    /** Values without any time of day are taken as the day's periods, if their number fits it. */
    private void numberInOrder() {
        List<Reading> own = readings.stream()
                .filter(reading -> reading.rowTime().date().equals(day.date()))
                .toList();
        if (SeriesQuery.PERIOD_MINUTES.stream().noneMatch(minutes -> own.size() * minutes * 60L == day.seconds())) {
            throw new InvalidInputException(
                    "",
                    "No column gives the time of day, and " + own.size() + " rows do not make up the "
                            + Numbers.plain(day.seconds() / 3600.0) + " hours of " + day.date()
                            + ". Name the columns of the date and the time with " + query.style.phrase("time-column")
                            + ".");
        }
        warnings.add("No column gives the time of day, so the " + own.size()
                + " rows were taken as the day's periods, in order. Name one with " + query.style.phrase("time-column")
                + ".");
        readings = IntStream.range(0, own.size())
                .mapToObj(i -> own.get(i)
                        .withRowTime(new RowTime(day.date(), NONE, i + 1, NONE, NONE, null, TimeText.Repeat.UNMARKED)))
                .toList();
    }

    private List<Placement> numbered() {
        int largest = readings.stream()
                .mapToInt(reading -> reading.rowTime().number())
                .max()
                .orElse(0);
        int parts = Math.max(
                1,
                readings.stream()
                        .mapToInt(reading -> reading.rowTime().part())
                        .max()
                        .orElse(1));
        long period = IntStream.of(60, 30, 15, 10, 5, 1)
                        .filter(minutes -> largest * minutes <= 25 * 60)
                        .findFirst()
                        .orElse(1)
                * 60L;
        if (HOUR_SECONDS % parts != 0 || parts > 60) {
            throw new InvalidInputException("", "An hour cannot be divided into the file's " + parts + " intervals.");
        }
        step = period / parts;
        Stamps stated =
                query.stamps != null ? query.stamps : largest < 24 || scan.hasNumberZero ? hints.stamps() : null;
        boolean fromZero = hints.countsHours() && stated != null ? stated == Stamps.START : scan.hasNumberZero;
        if (!hints.countsHours() && period == HOUR_SECONDS && readings == scan.near) {
            warnings.add("The periods are numbered up to " + largest + ", so they were read as hours.");
        }
        Placement elapsed = new Placement(hints.zone(), readings);
        Placement clock = new Placement(hints.zone(), readings);
        Placement byEnd = new Placement(hints.zone(), readings);
        for (Reading reading : readings) {
            RowTime rowTime = reading.rowTime();
            long seconds = (rowTime.number() - (fromZero ? 0 : 1)) * period + Math.max(0, rowTime.part() - 1) * step;
            elapsed.afterMidnight(reading, seconds, step);
            clock.onClock(reading, rowTime.wallSeconds() + seconds, 0, step);
            byEnd.onClock(reading, rowTime.wallSeconds() + seconds + step, -step, step);
        }
        extraHourInPlace();
        return readings.get(0).rowTime().offset() != null
                ? List.of(clock)
                : fromZero ? List.of(elapsed, clock) : List.of(elapsed, clock, byEnd);
    }

    /** Some number the repeated hour 25 and list it where it falls, which counting on from midnight would misread. */
    private void extraHourInPlace() {
        for (int i = 1; i + 1 < readings.size() && step == HOUR_SECONDS; i++) {
            RowTime rowTime = readings.get(i).rowTime();
            int before = readings.get(i - 1).rowTime().number();
            if (rowTime.number() == 25
                    && rowTime.date().equals(day.date())
                    && before >= 1
                    && before <= 4
                    && readings.get(i + 1).rowTime().number() == before + 1
                    && readings.get(i - 1).rowTime().date().equals(day.date())) {
                throw new InvalidInputException(
                        "line " + readings.get(i).line(),
                        "hour 25 stands after hour " + before
                                + ", so it may be the repeated hour or the last one. Number" + " it " + before
                                + "B, or choose a column of times with " + query.style.phrase("time-column") + ".");
            }
        }
    }

    /** A column that is measured less often than its neighbours leaves the rows in between empty. */
    private void dropRowsInBetween() {
        List<Reading> valued = readings.stream()
                .filter(reading -> !Double.isNaN(reading.value()))
                .toList();
        long distance = usualDistance(valued);
        if (valued.size() >= 23
                && distance > usualDistance(readings)
                && distance <= HOUR_SECONDS
                && valued.stream()
                        .allMatch(reading -> reading.rowTime().lengthSeconds() == NONE
                                && reading.rowTime().seconds() % distance == 0)) {
            readings = readings.stream()
                    .filter(reading -> reading.rowTime().seconds() % distance == 0)
                    .toList();
            warnings.add("The column has a value every " + minutes(distance)
                    + ", and none in the rows between. Each was taken to stand for that long.");
        }
    }

    private List<Placement> stamped() {
        dropRowsInBetween();
        step = step();
        boolean ends = stamps() == Stamps.END;
        Placement byStart = new Placement(hints.zone(), readings);
        Placement byEnd = new Placement(hints.zone(), readings);
        for (Reading reading : readings) {
            RowTime rowTime = reading.rowTime();
            long seconds = rowTime.lengthSeconds() == NONE ? step : rowTime.lengthSeconds();
            // An hour that ends at 00:59 starts at 00:00.
            long wall = rowTime.wallSeconds() + (ends && step % 300 == 0 && rowTime.seconds() % 300 == 240 ? 60 : 0);
            byStart.onClock(reading, wall - (ends ? seconds : 0), 0, seconds);
            byEnd.onClock(reading, wall, -seconds, seconds);
        }
        return ends ? List.of(byStart, byEnd) : List.of(byStart);
    }

    /** The usual distance between the day's stamps. */
    private long step() {
        long around = usualDistance(readings);
        long own = usualDistance(readings.stream()
                .filter(reading -> reading.rowTime().date().equals(day.date()))
                .toList());
        long usual = own > 0 ? own : around;
        if (usual == 0 || usual > 6 * HOUR_SECONDS) {
            throw new InvalidInputException(
                    "",
                    "The file has too few times around " + day.date() + " to make up a day: it needs a value at least"
                            + " every 6 hours.");
        }
        boolean stated = readings.get(0).rowTime().lengthSeconds() != NONE;
        if (usual > around && !stated) {
            warnings.add("The day's values are " + minutes(usual) + " apart, and those of the days around it "
                    + minutes(around) + ". Each was taken to hold until the next.");
        } else if (usual > HOUR_SECONDS && !stated) {
            warnings.add("The values are " + minutes(usual) + " apart. Each was taken to hold for that long.");
        }
        return usual;
    }

    private Stamps stamps() {
        boolean ranges = readings.stream().anyMatch(reading -> reading.rowTime().lengthSeconds() != NONE);
        if (ranges) {
            if (query.stamps == Stamps.END) {
                warnings.add(query.style.name("stamps")
                        + "=end was not applied: the file gives both ends of each interval.");
            }
            return Stamps.START;
        }
        Stamps stated = query.stamps != null ? query.stamps : hints.stamps();
        if (stated != null) {
            return stated;
        }
        RowTime first = Objects.requireNonNull(scan.first);
        RowTime last = Objects.requireNonNull(scan.last);
        if (isMidnight(first, 0) && isMidnight(last, step)) {
            return Stamps.START;
        }
        boolean endsAt59 =
                readings.stream().allMatch(reading -> reading.rowTime().seconds() % HOUR_SECONDS == 3540);
        if (isMidnight(first, -step) && isMidnight(last, 0) || (scan.hasHour24 && !isMidnight(first, 0)) || endsAt59) {
            warnings.add("The times were read as the ends of their intervals, since the file's days "
                    + (scan.hasHour24 || endsAt59
                            ? "end at " + (endsAt59 ? "23:59" : "24:00")
                            : "run from just after midnight to midnight")
                    + ". If they are starts, give " + query.style.name("stamps") + "=start.");
            return Stamps.END;
        }
        if (step < HOUR_SECONDS
                && (last.wallSeconds() - first.wallSeconds() + step) % DAY_SECONDS == 0
                && last.seconds() % HOUR_SECONDS == 0) {
            warnings.add(
                    "The times were read as the ends of their intervals, since the file holds whole days that end on the hour. If they are starts, give "
                            + query.style.name("stamps") + "=start.");
            return Stamps.END;
        }
        warnings.add("The file does not say whether its times start or end their intervals, and they were read as"
                + " starts. If they are ends, give " + query.style.name("stamps") + "=end.");
        return Stamps.START;
    }

    /** Whether it is midnight, on the file's clock or the user's, so many seconds after a row's time. */
    private boolean isMidnight(RowTime rowTime, long later) {
        LocalDateTime wall = LocalDateTime.ofEpochSecond(rowTime.wallSeconds() + later, 0, ZoneOffset.UTC);
        ZoneId clock = rowTime.offset() != null ? rowTime.offset() : hints.zone();
        return wall.toLocalTime().equals(LocalTime.MIDNIGHT)
                || wall.atZone(clock)
                        .withZoneSameInstant(day.zone())
                        .toLocalTime()
                        .equals(LocalTime.MIDNIGHT);
    }

    private static long usualDistance(List<Reading> readings) {
        long[] times = readings.stream()
                .mapToLong(reading -> reading.rowTime().wallSeconds())
                .sorted()
                .distinct()
                .toArray();
        TreeMap<Long, Integer> counts = new TreeMap<>();
        for (int i = 1; i < times.length; i++) {
            counts.merge(times[i] - times[i - 1], 1, Integer::sum);
        }
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    private static String minutes(long seconds) {
        return Numbers.plain(seconds / 60.0) + " minutes";
    }
}
