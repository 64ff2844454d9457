package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.model.Wording;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Names a day's periods by the times on its clock. */
record ClockWording(SystemDay day) implements Wording {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    @Override
    public String periods(int first, int last) {
        return first == last
                ? "the period from " + startOf(first)
                : "the periods from " + startOf(first) + " to " + startOf(last + 1);
    }

    private String startOf(int period) {
        ZonedDateTime time = day.startOf(period);
        boolean repeated =
                day.zone().getRules().getValidOffsets(time.toLocalDateTime()).size() > 1;
        return period == day.periods() ? "24:00" : CLOCK.format(time) + (repeated ? " (" + time.getOffset() + ")" : "");
    }
}
