package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The periods after a day: what stands in for them while they are unknown, and how the day is cut out again. */
public final class LookAhead {
    /** More than any group draws or gives. */
    private static final double BOUNDLESS_MW = 1e12;

    private LookAhead() {}

    /** A forecast for so many periods after a day, each like the day's last one with the same clock time. */
    public static Forecast repeated(Forecast today, DayGrid day, int periods) {
        return copied(today, day, new DayGrid(day.dayAfter().start(), day.periodMinutes(), periods));
    }

    /** A forecast for other periods, each like the last one of {@code from} with the same clock time. */
    static Forecast copied(Forecast forecast, DayGrid from, DayGrid to) {
        Forecast source = forecast.withoutScenarios();
        Forecast copy = null;
        for (int t = 0; t < to.periods(); ) {
            int first = atClockHour(from, to.clockHour(t));
            int length = 1;
            while (t + length < to.periods() && atClockHour(from, to.clockHour(t + length)) == first + length) {
                length++;
            }
            Forecast part = source.slice(first, first + length);
            copy = copy == null ? part : copy.followedBy(part);
            t += length;
        }
        return Objects.requireNonNull(copy, "a forecast needs a period");
    }

    /** The day's period that stands in for a later one. */
    static int likePeriod(DayGrid day, int period) {
        return atClockHour(day, day.clockHour(period));
    }

    /** The grid's last period with a clock time, or the one before the gap if the clocks skip that time. */
    private static int atClockHour(DayGrid grid, double hour) {
        int period = grid.periods() - 1;
        while (period > 0 && grid.clockHour(period) > hour) {
            period--;
        }
        return period;
    }

    /**
     * The first periods of a fleet of sessions that runs over a longer horizon.
     *
     * @param dispatch from the fleet's first period on; each group ends exactly where this leaves it. If null, it ends
     *     anywhere from which it can meet its later needs
     */
    public static Fleet cut(Fleet fleet, int periods, int horizon, double hours, @Nullable Dispatch dispatch) {
        if (periods == horizon) {
            return fleet;
        }
        Map<String, Series> rows =
                dispatch == null ? Map.of() : dispatch.groupMw().getOrDefault(fleet.id(), Map.of());
        List<Fleet> groups = fleet.groups().stream()
                .map(group -> {
                    Series row = rows.get(group.id());
                    Series lowest = row == null ? Series.constant(-BOUNDLESS_MW) : row;
                    Series highest = row == null ? Series.constant(BOUNDLESS_MW) : row;
                    return endingBetween(
                            group.slice(0, periods),
                            periods,
                            nearestMwh(group, periods, horizon, hours, lowest),
                            nearestMwh(group, periods, horizon, hours, highest));
                })
                .toList();
        return FleetGroups.withGroups(fleet.withGroups(List.of()).slice(0, periods), groups, periods, hours);
    }

    /** The energy that these powers leave after so many periods, or the nearest from which the rest can be met. */
    private static double nearestMwh(Fleet group, int periods, int horizon, double hours, Series mw) {
        Dispatch past = new Dispatch(Map.of(), Map.of(), Map.of(group.id(), mw));
        return FleetGroups.remaining(group, periods, horizon, hours, past).initialEnergyMwh();
    }

    private static Fleet endingBetween(Fleet group, int periods, double leastMwh, double mostMwh) {
        if (leastMwh >= mostMwh) {
            return group.toBuilder().finalEnergyMwh(leastMwh).build();
        }
        // A group without energy limits goes one way only, so these never bind before the end.
        double start = group.initialEnergyMwh();
        return group.toBuilder()
                .minEnergyMwh(endingAt(group.minEnergyMwh(), Math.min(start, leastMwh), periods, leastMwh))
                .maxEnergyMwh(endingAt(group.maxEnergyMwh(), Math.max(start, mostMwh), periods, mostMwh))
                .finalEnergyMwh(null)
                .build();
    }

    private static Series endingAt(@Nullable Series limit, double noneMwh, int periods, double lastMwh) {
        double[] mwh = new double[periods];
        Arrays.setAll(mwh, t -> limit == null ? noneMwh : limit.at(t));
        mwh[periods - 1] = lastMwh;
        return Series.of(mwh);
    }
}
