package io.gridmoth.optimizer.day;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Kind;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How far into the log a revision or a status had read. It travels in a header, so that telling whether a day needs
 * work takes no parsing of its schedule.
 *
 * @param positions the newest position of each kind of input
 * @param start a digest of the end of the day before; 0 if there was none
 * @param end a digest of this revision's own end
 * @param next null in what an earlier release wrote
 */
public record Basis(
        Map<Kind, Long> positions,
        long start,
        long end,
        int frozenPeriods,
        @Nullable Next next) {
    /** The newest positions of the next day's inputs, and a digest of its fleets' versions. */
    public record Next(long forecastPosition, long fleetPosition, long fleetVersions) {}

    static final Basis NONE = new Basis(Map.of(), 0, 0, 0, null);
    private static final Pattern FIELD = Pattern.compile("([a-z]+)=(\\d{1,18})");

    static Basis of(@Nullable Entry entry) {
        if (entry == null) {
            return NONE;
        }
        Map<String, Long> fields = new HashMap<>();
        FIELD.matcher(entry.event().basis())
                .results()
                .forEach(field -> fields.put(field.group(1), Long.valueOf(field.group(2))));
        Map<Kind, Long> positions = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.values()) {
            positions.put(kind, fields.getOrDefault(kind.label(), 0L));
        }
        return new Basis(
                positions,
                fields.getOrDefault("start", 0L),
                fields.getOrDefault("end", 0L),
                fields.getOrDefault("frozen", 0L).intValue(),
                fields.containsKey("nextforecast")
                        ? new Next(
                                fields.getOrDefault("nextforecast", 0L),
                                fields.getOrDefault("nextfleet", 0L),
                                fields.getOrDefault("nextversions", 0L))
                        : null);
    }

    public long position(Kind kind) {
        return positions.getOrDefault(kind, 0L);
    }

    public Basis withOutcome(long endDigest, int frozen) {
        return new Basis(positions, start, endDigest, frozen, next);
    }

    public String header() {
        StringBuilder text = new StringBuilder();
        positions.forEach((kind, position) -> text.append(kind.label() + "=" + position + " "));
        if (next != null) {
            text.append("nextforecast=" + next.forecastPosition + " nextfleet=" + next.fleetPosition + " nextversions="
                    + next.fleetVersions + " ");
        }
        return text + "start=" + start + " end=" + end + " frozen=" + frozenPeriods;
    }
}
