package io.gridmoth.optimizer.day;

import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/** One day of one system. */
public record DayId(String system, LocalDate date) {
    /** The days of a system that the log has anything about, in their order. */
    public static List<DayId> allOf(String system, Mirror mirror) {
        return mirror.entries(system).stream()
                .map(entry -> entry.key().date())
                .filter(Objects::nonNull)
                .distinct()
                .map(date -> new DayId(system, date))
                .toList();
    }

    public DayId plusDays(int days) {
        return new DayId(system, date.plusDays(days));
    }

    public Key key(Kind kind) {
        return Key.of(system, date, kind);
    }

    @Override
    public String toString() {
        return system + "/" + date;
    }
}
