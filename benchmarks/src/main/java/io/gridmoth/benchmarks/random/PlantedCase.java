package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.milp.Trapezoid;
import io.gridmoth.benchmarks.milp.UnitBounds;
import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Market;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A random lossless case, with demand and reserve made to fit a random schedule of its assets, or else moved from it. */
final class PlantedCase {
    private static final int TRIES_PER_PERIOD = 25;

    final DispatchCase problem;
    final Dispatch planted;
    /** Whether the planted schedule is sure to meet the demand and the reserve, within the lines' limits. */
    final boolean fits;
    /** Losses that suit the units, for some cases. */
    final @Nullable Losses losses;

    private final boolean demandFits;
    private final Draws draws;
    private final Family.Features features;
    private final boolean withCommitment;
    private final int periods;
    private final double hours;
    private final UnitGenerator random;
    private final List<ThermalUnit> units = new ArrayList<>();
    private final Map<String, Series> powerMw = new LinkedHashMap<>();
    private final Map<String, Series> heatMw = new LinkedHashMap<>();
    private final Map<String, Series> fleetMw = new LinkedHashMap<>();
    private final Map<String, Series> marketMw = new LinkedHashMap<>();
    private final Map<String, Series> on = new LinkedHashMap<>();
    private final Map<String, Series> reserveMw = new LinkedHashMap<>();
    private final Map<String, Series> availableMw = new LinkedHashMap<>();
    private final Map<String, Series> mustRun = new LinkedHashMap<>();

    PlantedCase(Draws draws, Family.Features features) {
        this.draws = draws;
        this.features = features;
        withCommitment = features.commitment();
        boolean tiny = !features.markets() && !features.network() && draws.chance(0.25);
        int count = tiny ? draws.count(2, 3) : unitCount();
        periods = draws.count(1, tiny ? BruteForce.MOST_UNIT_PERIODS / count : longest());
        int minutes = (int) draws.oneOf(5, 10, 15, 15, 30, 60, 60, 60);
        hours = minutes / 60.0;
        random = new UnitGenerator(draws, hours, draws.chance(0.6), draws.chance(0.25) ? -30 : 5, features.convex());
        IntStream.range(0, count).forEach(i -> thermal("U" + i));
        double others = tiny ? 0 : 1;
        List<ChpUnit> chp = Draws.list(few(features.convex() ? 0.05 : 0.25 * others), i -> chp("C" + i));
        List<Boiler> boilers = Draws.list(few(chp.isEmpty() ? 0.05 * others : 0.7), i -> boiler("H" + i));
        List<Renewable> wind = Draws.list(few(0.3 * others) + few(features.network(), 0.3), i -> renewable("W" + i));
        List<PlantedStore> stores = Draws.list(few(0.4 * others) + few(features.markets(), 0.5), i -> store("F" + i));
        List<Market> markets = Draws.list(few(features.markets(), count == 0 ? 1 : 0.85), i -> market("M" + i));
        PowerSystem system = new PowerSystem(minutes, ZoneId.of("UTC"), units, chp, boilers, null);
        Forecast assets =
                availability().toBuilder().renewables(wind).markets(markets).build();
        DispatchCase idle = DispatchCase.of(system, assets).withFleets(fleets(stores));
        plantStores(idle, stores);
        Dispatch dispatch = FleetGroups.collapse(
                idle,
                new Dispatch(powerMw, heatMw, fleetMw)
                        .toBuilder()
                                .on(on)
                                .marketMw(marketMw)
                                .reserveMw(reserveMw)
                                .build());
        demandFits = draws.chance(features.network() ? 0.85 : 0.75);
        DispatchCase flat = idle.withForecast(withDemand(assets)).withObjective(objective());
        PlantedNetwork onLines = features.network() ? new PlantedNetwork(draws, flat, dispatch) : null;
        problem = onLines == null ? flat : onLines.problem;
        planted = onLines == null ? dispatch : onLines.planted;
        fits = demandFits && (onLines == null || !onLines.tightened);
        losses = onLines == null && count > 0 && draws.chance(0.2) ? losses(units.size() + chp.size()) : null;
    }

    private Objective objective() {
        return new Objective(
                draws.chance(0.9) ? 1 : 0.05, draws.chance(0.2) ? 5 : 0, draws.chance(0.1) ? 0.08 * hours : 0);
    }

    private int unitCount() {
        return features.markets() && draws.chance(0.2) ? 0 : draws.count(1, features.network() ? 6 : 4);
    }

    private int longest() {
        if (features.convex() && !withCommitment && draws.chance(0.15)) {
            return 24;
        }
        return (draws.chance(0.1) ? 8 : 4) + (withCommitment ? 2 : 0);
    }

    private int few(double probability) {
        return draws.chance(probability) ? (draws.chance(0.7) ? 1 : 2) : 0;
    }

    private int few(boolean wanted, double probability) {
        return wanted ? few(probability) : 0;
    }

    private void thermal(String id) {
        UnitPath path = plant(() -> {
            if (!units.isEmpty() && draws.chance(0.2)) {
                return draws.oneOf(units).toBuilder().id(id).build();
            }
            ThermalUnit unit = random.thermal(id, withCommitment && draws.chance(0.8));
            return withCommitment && draws.chance(0.25)
                    ? unit.toBuilder().maxReserveMw(draws.mw(0, 40)).build()
                    : unit;
        });
        units.add(path.limits.unit);
        powerMw.put(id, path.outputs());
        if (withCommitment) {
            reserveMw.put(id, path.reserves());
        }
        if (path.limits.unit.commitment() != null) {
            on.put(id, path.states());
        }
    }

    private ChpUnit chp(String id) {
        List<ChpUnit> tried = new ArrayList<>();
        UnitPath path = plant(() -> {
            tried.add(0, random.chp(id));
            return UnitBounds.powerOf(tried.get(0));
        });
        List<Trapezoid> parts = Trapezoid.partsOf(tried.get(0).region());
        Series power = path.outputs();
        powerMw.put(id, power);
        heatMw.put(id, Draws.series(periods, t -> path.limits.out[t] ? 0 : heatAt(parts, power.at(t))));
        return tried.get(0);
    }

    private double heatAt(List<Trapezoid> parts, double mw) {
        Trapezoid part =
                draws.oneOf(parts.stream().filter(each -> each.reaches(mw)).toList());
        return part.at(mw, draws.between(0, 1)).heatMw();
    }

    private Boiler boiler(String id) {
        Boiler boiler = random.boiler(id);
        heatMw.put(id, plant(() -> UnitBounds.heatOf(boiler)).outputs());
        return boiler;
    }

    private Renewable renewable(String id) {
        Series most = Draws.series(periods, t -> draws.mw(0, 80));
        double leastShare = draws.oneOf(0, 0, 0.3, 1);
        powerMw.put(id, Draws.series(periods, t -> most.at(t) * draws.between(leastShare, 1)));
        return new Renewable(id, most, Draws.series(periods, t -> leastShare * most.at(t)));
    }

    private List<Fleet> fleets(List<PlantedStore> stores) {
        List<Fleet> fleets = stores.stream().map(PlantedStore::fleet).toList();
        if (fleets.size() < 2 || !draws.chance(features.markets() ? 0.6 : 0.3)) {
            return fleets;
        }
        Fleet whole = FleetGroups.combine("G", fleets, periods, hours);
        return List.of(features.markets() && draws.chance(0.8) ? withConnectionLimit(whole, stores) : whole);
    }

    private Fleet withConnectionLimit(Fleet whole, List<PlantedStore> stores) {
        Series mw = Draws.series(
                periods,
                t -> stores.stream().mapToDouble(store -> store.powerMw().at(t)).sum());
        return whole.toBuilder()
                .dischargeCostPerMwh(draws.oneOf(0, 0, 5))
                .maxChargeMw(
                        Draws.series(periods, t -> Math.min(whole.maxChargeMw().at(t), above(mw.at(t)))))
                .maxDischargeMw(Draws.series(
                        periods, t -> Math.min(whole.maxDischargeMw().at(t), above(-mw.at(t)))))
                .build();
    }

    private double above(double mw) {
        return draws.mw(Math.max(0, mw), Math.max(0, mw) + 15);
    }

    private PlantedStore store(String id) {
        PlantedStore store = PlantedStore.draw(draws, id, periods, hours, withCommitment && draws.chance(0.5));
        double wear = features.markets() && draws.chance(0.6) ? draws.between(0, 20) : 0;
        return new PlantedStore(
                store.fleet().toBuilder().dischargeCostPerMwh(wear).build(), store.powerMw(), store.reserveMw());
    }

    private Market market(String id) {
        PlantedMarket drawn = PlantedMarket.draw(draws, id, periods);
        marketMw.put(id, drawn.mw());
        return drawn.market();
    }

    private void plantStores(DispatchCase idle, List<PlantedStore> stores) {
        List<Fleet> flat = FleetGroups.expand(idle).fleets();
        for (int i = 0; i < flat.size(); i++) {
            fleetMw.put(flat.get(i).id(), stores.get(i).powerMw());
            // A group keeps more energy back than a store, so its reserve is left for the others to find.
            if (flat.size() == idle.fleets().size() && flat.get(i).offersReserve()) {
                reserveMw.put(flat.get(i).id(), stores.get(i).reserveMw());
            }
        }
    }

    /** Draws units, each with its outages, deratings and periods of must-run, until one has a path through the day. */
    private UnitPath plant(Supplier<ThermalUnit> candidates) {
        while (true) {
            ThermalUnit unit = candidates.get();
            availableMw.remove(unit.id());
            mustRun.remove(unit.id());
            if (draws.chance(0.3)) {
                availableMw.put(unit.id(), Draws.series(periods, t -> available(unit)));
            }
            if (unit.commitment() != null && draws.chance(0.2)) {
                mustRun.put(unit.id(), Draws.series(periods, t -> draws.chance(0.35) ? 1 : 0));
            }
            UnitPath path = new UnitPath(new UnitBounds(unit, availability(), hours));
            if (IntStream.range(0, periods).allMatch(t -> step(path, t))) {
                return path;
            }
        }
    }

    private double available(ThermalUnit unit) {
        return draws.chance(0.55)
                ? unit.maxMw()
                : draws.chance(0.4) ? 0 : draws.mw(Math.max(0, unit.minMw()), unit.maxMw());
    }

    private boolean step(UnitPath path, int t) {
        UnitBounds limits = path.limits;
        double min = limits.unit.minMw();
        Double before = path.outputBefore(t);
        double low = before == null ? min : Math.max(min, before - limits.fallMw[t]);
        double high = Math.min(limits.topMw[t], before == null ? limits.topMw[t] : before + limits.riseMw[t]);
        for (int tries = 0; tries < TRIES_PER_PERIOD; tries++) {
            double output = draws.chance(0.3)
                    ? UnitPath.OFF
                    : draws.chance(0.8) ? draws.mw(low, high) : draws.oneOf(BruteForce.kinks(limits, t));
            if (path.tryStep(t, output)) {
                return true;
            }
        }
        return false;
    }

    private Forecast availability() {
        return Forecast.ofLoad(new double[periods]).toBuilder()
                .availableMw(availableMw)
                .mustRun(mustRun)
                .build();
    }

    private Forecast withDemand(Forecast assets) {
        boolean reserve = withCommitment && draws.chance(0.65);
        return assets.toBuilder()
                .loadMw(Draws.series(periods, t -> moved(total(powerMw, t) + total(marketMw, t) - total(fleetMw, t))))
                .heatMw(Draws.series(periods, t -> Math.max(0, moved(total(heatMw, t)))))
                .reserveMw(
                        reserve
                                ? Draws.series(periods, t -> moved(total(reserveMw, t)) * draws.between(0, 1))
                                : Series.ZERO)
                .build();
    }

    private double moved(double mw) {
        return demandFits || draws.chance(0.4) ? mw : mw * draws.uniform(0.4, 1.7);
    }

    private static double total(Map<String, Series> table, int t) {
        return table.values().stream().mapToDouble(row -> row.at(t)).sum();
    }

    /** Half of these matrices are indefinite. */
    private Losses losses(int size) {
        double coupling = draws.oneOf(1e-5, 1e-4);
        return new Losses(
                Draws.list(
                        size,
                        i -> Draws.list(
                                size, j -> i == j ? draws.between(4e-5, 1e-4) : draws.between(-coupling, coupling))),
                Draws.list(size, i -> draws.between(-0.005, 0.01)),
                draws.between(0, 0.5));
    }
}
