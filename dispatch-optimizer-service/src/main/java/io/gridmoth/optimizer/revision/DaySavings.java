package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The savings of a whole day, frozen periods included, so that the days' savings add up. */
final class DaySavings {
    private static final double FROZEN_TIME_SHARE = 0.25;

    private DaySavings() {}

    /**
     * Adds what the frozen periods saved: they are solved with every fleet as it was scheduled, and again with
     * uncontrolled charging. Sessions may have been reported since, so the figure cannot be carried along.
     *
     * @param dispatch of the whole day
     * @param open the savings of the open periods; null if there are none
     */
    static @Nullable Savings of(
            DispatchCase whole, Dispatch dispatch, int frozen, @Nullable Savings open, CaseSolver solver) {
        int periods = whole.periods();
        if (frozen == 0
                || (open == null && frozen < periods)
                || Savings.baseline(whole).isEmpty()) {
            return open;
        }
        Savings past;
        try {
            past = solver.estimate(asScheduled(whole, dispatch, frozen), FROZEN_TIME_SHARE)
                    .savings();
        } catch (InvalidInputException e) {
            // The present inputs need not fit the past, and the open periods' schedule matters more than this figure.
            return null;
        }
        if (past == null || open == null) {
            return past;
        }
        double pastPeakMw = peakMw(whole, dispatch, 0, frozen);
        double openPeakMw = peakMw(whole, dispatch, frozen, periods);
        return new Savings(
                past.cost() + open.cost(),
                past.emission() + open.emission(),
                Math.max(pastPeakMw + past.peakMw(), openPeakMw + open.peakMw()) - Math.max(pastPeakMw, openPeakMw),
                past.uncontrolledShortfallMwh() + open.uncontrolledShortfallMwh());
    }

    /** A schedule's savings, with the fall in the peak that another dispatch of its case gives. */
    static @Nullable Savings withPeakOf(DispatchCase problem, Schedule schedule, Dispatch other) {
        Savings saved = schedule.savings();
        int periods = problem.periods();
        return saved == null
                ? null
                : new Savings(
                        saved.cost(),
                        saved.emission(),
                        saved.peakMw()
                                + peakMw(problem, schedule.dispatch(), 0, periods)
                                - peakMw(problem, other, 0, periods),
                        saved.uncontrolledShortfallMwh());
    }

    /** The units start free, since the system's own initial state is seldom that of this day. */
    private static DispatchCase asScheduled(DispatchCase whole, Dispatch dispatch, int frozen) {
        PowerSystem system = whole.system();
        PowerSystem free = system.toBuilder()
                .thermalUnits(system.thermalUnits().stream()
                        .map(unit -> unit.toBuilder()
                                .initialMw(null)
                                .commitment(
                                        unit.commitment() == null
                                                ? null
                                                : unit.commitment().toBuilder()
                                                        .initiallyOn(null)
                                                        .initialHours(Double.POSITIVE_INFINITY)
                                                        .build())
                                .build())
                        .toList())
                .chpUnits(system.chpUnits().stream()
                        .map(unit -> unit.withInitialMw(null))
                        .toList())
                .build();
        return whole.withSystem(free)
                .withForecast(whole.forecast().withoutScenarios().slice(0, frozen).toBuilder()
                        .reserveMw(Series.ZERO)
                        .build())
                .withFleets(whole.fleets().stream()
                        .map(fleet -> asScheduled(fleet, dispatch, frozen, system.periodHours()))
                        .toList());
    }

    private static Fleet asScheduled(Fleet fleet, Dispatch dispatch, int frozen, double hours) {
        Series uncontrolled = fleet.uncontrolledMw();
        double groupWear = fleet.groups().stream()
                .mapToDouble(Fleet::dischargeCostPerMwh)
                .max()
                .orElse(0);
        double[] mw = dispatch.fleetMw().getOrDefault(fleet.id(), Series.ZERO).toArray(frozen);
        return Fleet.fixed(fleet.id(), mw, hours).toBuilder()
                .bus(fleet.bus())
                .dischargeCostPerMwh(fleet.dischargeCostPerMwh() + groupWear)
                .uncontrolledMw(uncontrolled == null ? null : uncontrolled.slice(0, frozen))
                .build();
    }

    private static double peakMw(DispatchCase problem, Dispatch dispatch, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(t -> problem.forecast().loadMw().at(t) + DayProfile.sum(dispatch.fleetMw(), t))
                .max()
                .orElse(0);
    }
}
