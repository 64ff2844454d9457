package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Series;
import io.gridmoth.optimizer.day.Telemetry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fleets as a day's first open period finds them: with the energy that was planned, unless it was measured. */
final class InitialFleets {
    private final List<Finding> findings = new ArrayList<>();
    private final Map<String, Double> correctionMwh = new TreeMap<>();
    private final SystemDay day;
    private final int frozen;
    private final int periods;
    private final double hours;
    private final @Nullable Revision last;
    private final Map<String, StoreEnd> planned;

    /**
     * @param last null if no period is frozen
     * @param planned the stores after the frozen periods, or else at the end of the day before
     */
    InitialFleets(SystemDay day, int frozen, @Nullable Revision last, Map<String, StoreEnd> planned) {
        this.day = day;
        this.frozen = frozen;
        this.periods = day.periods();
        this.hours = day.periodMinutes() / 60.0;
        this.last = last;
        this.planned = planned;
    }

    /** A fleet of the whole day, for the open periods. */
    Fleet open(Fleet fleet, @Nullable Telemetry measured) {
        Dispatch done = last == null ? Dispatch.EMPTY : last.schedule().dispatch();
        Series uncontrolled = fleet.uncontrolledMw();
        // The frozen periods have their own part in the savings, so uncontrolled charging has nothing to catch up on.
        Fleet rest = FleetGroups.remaining(fleet, frozen, periods, hours, done)
                .withUncontrolledMw(uncontrolled == null ? null : uncontrolled.slice(frozen, periods));
        if (!fleet.groups().isEmpty()) {
            if (measured != null) {
                findings.add(new Finding(
                        "TELEMETRY_UNUSED",
                        null,
                        "The energy measured for " + fleet.id() + " was not used, because one sum does not say which"
                                + " of its vehicles hold it."));
            }
            return rest;
        }
        double[] nominal = FleetEnergy.path(fleet, done, frozen, hours);
        double energy = measured == null ? asPlanned(fleet, nominal[frozen]) : asMeasured(fleet, nominal, measured);
        correctionMwh.put(fleet.id(), energy - nominal[frozen]);
        return frozen == 0 && energy == fleet.initialEnergyMwh()
                ? fleet
                : FleetEnergy.reachable(rest.withInitialEnergyMwh(energy), periods - frozen, hours, findings);
    }

    List<Finding> findings() {
        return findings;
    }

    Map<String, Double> correctionMwh() {
        return correctionMwh;
    }

    private double asPlanned(Fleet fleet, double nominalMwh) {
        StoreEnd store = planned.get(fleet.id());
        if (last == null) {
            return store == null ? nominalMwh : store.startOf(fleet, periods);
        }
        StoreEnd kind = last.end().stores().get(fleet.id());
        boolean sameStore = store != null
                && kind != null
                && kind.dailyEndMwh() == null
                && StoreEnd.of(fleet, periods, 0, 0).dailyEndMwh() == null;
        // Stating a store anew does not change what it holds. A count or a population follows its new figures.
        return store != null && sameStore
                ? store.energyMwh()
                : nominalMwh + last.correctionMwh().getOrDefault(fleet.id(), 0.0);
    }

    /** A reading is carried to the end of the frozen periods at the planned power. */
    private double asMeasured(Fleet fleet, double[] nominal, Telemetry measured) {
        double readingMwh = measured.fleetEnergyMwh().getOrDefault(fleet.id(), 0.0);
        double elapsed = Duration.between(day.start(), measured.at()).toMillis() / (60e3 * day.periodMinutes());
        if (elapsed < 0) {
            StoreEnd before = planned.get(fleet.id());
            return before == null
                    ? readingMwh
                    : before.measured(readingMwh, -elapsed).startOf(fleet, periods);
        }
        int period = (int) elapsed;
        double plannedMwh = period >= frozen
                ? nominal[frozen]
                : nominal[period] + (elapsed - period) * (nominal[period + 1] - nominal[period]);
        return readingMwh + nominal[frozen] - plannedMwh;
    }
}
