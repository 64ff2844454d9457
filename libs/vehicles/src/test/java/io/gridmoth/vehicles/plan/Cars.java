package io.gridmoth.vehicles.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sessions, schedules and an independent check of plans, for tests. */
final class Cars {
    static final LocalDate DATE = LocalDate.of(2026, 6, 10);
    static final DayGrid HOURS = DayGrid.of(DATE, ZoneId.of("UTC"), 60);

    private Cars() {}

    static Instant at(double hour) {
        return HOURS.startOf(0).plusSeconds(Math.round(hour * 3600));
    }

    static Session car(String id, double arrives, double leaves, double kwh, double kw) {
        return Session.charging(id, at(arrives), at(leaves), kwh, kw);
    }

    /** Any kind of vehicle, some of which come the day before, stay on, or want too much. */
    static Session random(String id, DayGrid grid, SplittableRandom random) {
        Instant arrival = grid.startOf(0).plusSeconds(random.nextLong(-6 * 3600, 23 * 3600));
        Instant departure = arrival.plusSeconds(random.nextLong(60, 20 * 3600));
        double battery = random.nextDouble(20, 100);
        double onArrival = random.nextDouble(0, 0.8 * battery);
        double kw = random.nextDouble(2, 22);
        boolean lossy = random.nextBoolean();
        return new Session(
                id,
                arrival,
                departure,
                random.nextDouble(0, battery - onArrival),
                kw,
                random.nextBoolean() ? kw * random.nextDouble(0.3, 1) : 0,
                battery,
                onArrival,
                0.2 * battery,
                lossy ? random.nextDouble(0.8, 1) : 1,
                lossy ? random.nextDouble(0.8, 1) : 1);
    }

    /** A dispatch in which each group takes a random profile within its limits, mostly along their edges. */
    static Dispatch anyDispatch(Fleet fleet, DayGrid grid, SplittableRandom random) {
        return dispatch(fleet, grid, t -> random.nextDouble(-2, 2), 0, null);
    }

    /**
     * Each group aims at the given share of its power, from −1 to 1, as far as its limits allow.
     *
     * @param past the dispatch that the first {@code frozen} periods repeat
     */
    static Dispatch dispatch(
            Fleet fleet, DayGrid grid, IntToDoubleFunction share, int frozen, @Nullable Dispatch past) {
        Map<String, Series> rows = new LinkedHashMap<>();
        double[] total = new double[grid.periods()];
        Fleet rest = FleetGroups.remaining(fleet, frozen, grid.periods(), grid.periodHours(), past);
        for (Fleet group : rest.groups()) {
            double[] mw = new double[grid.periods()];
            Series before =
                    past == null ? Series.ZERO : past.groupMw().get(fleet.id()).getOrDefault(group.id(), Series.ZERO);
            Arrays.setAll(mw, t -> t < frozen ? before.at(t) : 0);
            double[] profile =
                    profile(group, grid.periods() - frozen, grid.periodHours(), t -> share.applyAsDouble(frozen + t));
            System.arraycopy(profile, 0, mw, frozen, profile.length);
            rows.put(group.id(), Series.of(mw));
            Arrays.setAll(
                    total, t -> t < frozen ? past.fleetMw().get(fleet.id()).at(t) : total[t] + mw[t]);
        }
        return new Dispatch(Map.of(), Map.of(), Map.of(fleet.id(), Series.of(total)), Map.of(fleet.id(), rows));
    }

    static void assertAddUp(List<ChargingPlan> plans, Series fleetMw, DayGrid grid) {
        for (int t = 0; t < grid.periods(); t++) {
            int period = t;
            assertThat(plans.stream().mapToDouble(plan -> plan.kw(period)).sum())
                    .isCloseTo(1000 * fleetMw.at(t), within(0.01));
        }
    }

    /** Holds a plan to the session alone, and returns the battery's gain by the day's end. */
    static double assertKept(Session car, ChargingPlan plan, DayGrid grid, double gainedBefore) {
        double charge = car.arrivalKwh() + gainedBefore;
        for (int t = 0; t < grid.periods(); t++) {
            long from = Math.max(grid.startOf(t).getEpochSecond(), car.arrival().getEpochSecond());
            long to = Math.min(
                    grid.startOf(t + 1).getEpochSecond(), car.departure().getEpochSecond());
            double there = Math.max(0, to - from) / (60.0 * grid.periodMinutes());
            double kw = plan.kw(t);
            charge += grid.periodHours() * (kw > 0 ? kw * car.chargeEfficiency() : kw / car.dischargeEfficiency());
            boolean kept = kw <= car.maxChargeKw() * there + 1e-6
                    && kw >= -car.maxDischargeKw() * there - 1e-6
                    && charge <= car.batteryKwh() + 1e-4
                    && (kw >= 0 || charge >= car.minKwh() - 1e-4);
            if (!kept) {
                throw new AssertionError(car + " has " + kw + " kW and " + charge + " kWh in period " + t);
            }
        }
        double gained = charge - car.arrivalKwh();
        assertThat(plan.gainedKwh()).isCloseTo(gained, within(1e-4));
        if (!car.departure().isAfter(grid.startOf(grid.periods()))) {
            assertThat(gained + plan.shortKwh()).isCloseTo(car.energyKwh(), within(1e-4));
        }
        return gained;
    }

    static double[] kw(ChargingPlan plan, int from, int to) {
        return IntStream.range(from, to).mapToDouble(plan::kw).toArray();
    }

    private static double[] profile(Fleet store, int periods, double hours, IntToDoubleFunction share) {
        double[] low = new double[periods];
        double[] high = new double[periods];
        for (int t = periods - 1; t >= 0; t--) {
            low[t] = store.minEnergyMwh() == null ? -1e9 : store.minEnergyMwh().at(t);
            high[t] = store.maxEnergyMwh() == null ? 1e9 : store.maxEnergyMwh().at(t);
            if (t < periods - 1) {
                low[t] = Math.max(low[t], low[t + 1] - up(store, t + 1, hours));
                high[t] = Math.min(high[t], high[t + 1] + down(store, t + 1, hours));
            } else if (store.finalEnergyMwh() != null) {
                low[t] = store.finalEnergyMwh();
                high[t] = store.finalEnergyMwh();
            }
        }
        double[] mw = new double[periods];
        double energy = store.initialEnergyMwh();
        for (int t = 0; t < periods; t++) {
            double aim = Math.max(-1, Math.min(1, share.applyAsDouble(t)));
            double wanted = energy + aim * (aim > 0 ? up(store, t, hours) : down(store, t, hours));
            double step = Math.max(low[t], Math.min(high[t], wanted)) - energy;
            mw[t] = (step > 0 ? step / store.chargeEfficiency() : step * store.dischargeEfficiency()) / hours;
            energy += step;
        }
        return mw;
    }

    private static double up(Fleet store, int period, double hours) {
        return store.maxChargeMw().at(period) * store.chargeEfficiency() * hours;
    }

    private static double down(Fleet store, int period, double hours) {
        return store.maxDischargeMw().at(period) / store.dischargeEfficiency() * hours;
    }
}
