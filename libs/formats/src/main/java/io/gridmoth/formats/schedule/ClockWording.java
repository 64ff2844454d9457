package io.gridmoth.formats.schedule;

import io.gridmoth.model.Wording;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Names periods by their local times, with the offset in a repeated hour and the date after the first day. */
public record ClockWording(ZonedDateTime start, int periodMinutes) implements Wording {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    @Override
    public String periods(int first, int last) {
        return first == last
                ? "the period from " + time(first)
                : "the periods from " + time(first) + " to " + end(last + 1);
    }

    private String time(int boundary) {
        ZonedDateTime time = start.plusMinutes((long) boundary * periodMinutes);
        boolean repeated = time.getZone()
                        .getRules()
                        .getValidOffsets(time.toLocalDateTime())
                        .size()
                > 1;
        return TIME.format(time)
                + (repeated ? " (" + time.getOffset() + ")" : "")
                + (time.toLocalDate().equals(start.toLocalDate()) ? "" : " on " + time.toLocalDate());
    }

    private String end(int boundary) {
        ZonedDateTime midnight = start.toLocalDate().plusDays(1).atStartOfDay(start.getZone());
        return start.plusMinutes((long) boundary * periodMinutes).isEqual(midnight) ? "24:00" : time(boundary);
    }
}
