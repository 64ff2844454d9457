package io.gridmoth.formats.series;

import io.gridmoth.formats.table.TimeText.Repeat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** One way to put readings on the line of time. Around a change of the clocks, files differ in which is theirs. */
final class Placement {
    final List<Interval> intervals = new ArrayList<>();

    /** Readings with a value at a time that does not exist. */
    final List<Reading> impossible = new ArrayList<>();

    /** Whether the order of the rows alone told the two passes of a repeated hour apart. */
    boolean reliedOnOrder;

    private final ZoneId zone;
    private final boolean newestFirst;
    private final boolean flagMeansSummer;
    private final boolean marksSecondPass;
    private final Map<Long, Integer> passes = new HashMap<>();

    Placement(ZoneId zone, List<Reading> readings) {
        this.zone = zone;
        this.newestFirst = steps(readings, -1) > steps(readings, 1);
        this.marksSecondPass = readings.stream()
                .map(reading -> reading.rowTime().repeat())
                .anyMatch(repeat -> repeat == Repeat.SECOND || repeat == Repeat.FLAGGED);
        // A flag for the repeated hour stands on a few rows at most; one for summer time stands on others too.
        this.flagMeansSummer = readings.stream()
                        .map(Reading::rowTime)
                        .filter(rowTime -> rowTime.repeat() == Repeat.FLAGGED)
                        .map(rowTime -> (rowTime.wallSeconds() + Math.max(0, rowTime.number()) * 3600L) / 3600)
                        .distinct()
                        .count()
                > 2;
    }

    /** How many rows are later ({@code direction} 1) or earlier (-1) than the row before. */
    static long steps(List<Reading> readings, int direction) {
        return IntStream.range(1, readings.size())
                .filter(i -> Long.signum(order(readings.get(i).rowTime())
                                - order(readings.get(i - 1).rowTime()))
                        == direction)
                .count();
    }

    /** Places a reading that starts {@code shift} seconds after a time on the file's clock. */
    void onClock(Reading reading, long wallSeconds, long shift, long seconds) {
        LocalDateTime wall = LocalDateTime.ofEpochSecond(wallSeconds, 0, ZoneOffset.UTC);
        ZoneOffset offset = reading.rowTime().offset();
        if (offset == null) {
            ZoneOffsetTransition change = zone.getRules().getTransition(wall);
            if (change != null && change.isGap()) {
                refuse(reading);
                return;
            }
            offset = change == null
                    ? zone.getRules().getOffset(wall)
                    : isSecondPass(reading, wallSeconds) ? change.getOffsetAfter() : change.getOffsetBefore();
        }
        intervals.add(reading.from(wall.toEpochSecond(offset) + shift, seconds));
    }

    /** Places a reading that starts so many seconds after its day began. */
    void afterMidnight(Reading reading, long elapsed, long seconds) {
        LocalDate date = reading.rowTime().date();
        if (elapsed < 0 || elapsed >= LocalDay.seconds(date, zone)) {
            refuse(reading);
        } else {
            intervals.add(reading.from(date.atStartOfDay(zone).toEpochSecond() + elapsed, seconds));
        }
    }

    /** The seconds of the day that have no value, or several, or should not have one. */
    long misfit(LocalDay day, long step) {
        Set<Long> starts = new HashSet<>();
        long misfit = day.seconds();
        for (Interval interval : intervals) {
            if (interval.hasValue() && day.overlaps(interval)) {
                long inside = Math.min(interval.end(), day.end()) - Math.max(interval.start(), day.start());
                misfit += starts.add(interval.start()) ? -inside : inside;
            }
        }
        return misfit + step * impossibleOn(day.date()).size();
    }

    List<Reading> impossibleOn(LocalDate date) {
        return impossible.stream()
                .filter(reading -> reading.rowTime().date().equals(date))
                .toList();
    }

    private void refuse(Reading reading) {
        if (!Double.isNaN(reading.value())) {
            impossible.add(reading);
        }
    }

    private boolean isSecondPass(Reading reading, long wallSeconds) {
        Repeat repeat = reading.rowTime().repeat();
        if (flagMeansSummer) {
            return repeat != Repeat.FLAGGED;
        }
        if (marksSecondPass) {
            return repeat == Repeat.SECOND || repeat == Repeat.FLAGGED;
        }
        reliedOnOrder = true;
        boolean seenBefore = passes.merge(wallSeconds, 1, Integer::sum) % 2 == 0;
        return seenBefore != newestFirst;
    }

    private static long order(RowTime rowTime) {
        return rowTime.wallSeconds() + Math.max(0, rowTime.number()) * 16L + Math.max(0, rowTime.part());
    }
}
