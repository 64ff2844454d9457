package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.MatlabMatrices.MatrixRow;
import io.gridmoth.formats.table.Headings;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.ThermalUnit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The generators and the load of a MATPOWER case. Columns count from 1. */
final class MatpowerCase {
    static final int BUS_TYPE = 2;
    static final int PD = 3;
    static final int GS = 5;
    static final int ISOLATED = 4;
    private static final int STATUS = 8;
    private static final int PMAX = 9;
    private static final int PMIN = 10;
    private static final int RAMP_AGC = 17;
    private static final int RAMP_10 = 18;
    private static final int RAMP_30 = 19;
    private static final int MODEL = 1;
    private static final int STARTUP = 2;
    private static final int SHUTDOWN = 3;
    private static final int NCOST = 4;

    private final MatlabMatrices file;
    private final ImportOptions options;
    private final UnitsFound found;
    private final boolean withNetwork;
    private final Set<Double> isolated = new HashSet<>();

    MatpowerCase(MatlabMatrices file, ImportOptions options, UnitsFound found) {
        this.options = options;
        this.file = file;
        this.found = found;
        withNetwork = options.network() != null;
    }

    void read() {
        List<MatrixRow> buses = file.rows("bus");
        List<MatrixRow> generators = file.rows("gen");
        List<MatrixRow> costs = file.rows("gencost");
        if (costs.size() != generators.size() && costs.size() != 2 * generators.size()) {
            throw new InvalidInputException(
                    "", "mpc.gencost has " + costs.size() + " rows, but mpc.gen has " + generators.size() + ".");
        }
        if (withNetwork) {
            isolated.addAll(new MatpowerNetwork(file, found).read());
        } else {
            load(buses);
        }
        for (int i = 0; i < generators.size(); i++) {
            if (generators.get(i).has(generators.get(0), "gen", found.faults, 1, STATUS, PMAX, PMIN)) {
                generator("G" + (i + 1), generators.get(i), costs.get(i));
            }
        }
        int branches = file.others().getOrDefault("branch", 0);
        if (!withNetwork) {
            found.notes.add("Left out the network: " + buses.size() + (buses.size() == 1 ? " bus and " : " buses and ")
                    + branches + (branches == 1 ? " branch" : " branches")
                    + ", with their limits and losses, and reactive power. All units and loads share one bus.");
        }
        if (!options.commit() && costs.stream().anyMatch(cost -> cost.at(STARTUP) > 0 || cost.at(SHUTDOWN) > 0)) {
            found.notes.add("Left out the costs of starting and stopping: every unit is on. To let them stop, give "
                    + options.commitOption() + ".");
        }
        List<String> others = file.others().keySet().stream()
                .filter(name -> !name.equals("branch"))
                .toList();
        if (!others.isEmpty()) {
            found.notes.add("Left out the matrices " + Headings.listed(others) + ".");
        }
    }

    private void load(List<MatrixRow> buses) {
        BigDecimal total = BigDecimal.ZERO;
        for (MatrixRow bus : buses) {
            if (!bus.has(buses.get(0), "bus", found.faults, 1, BUS_TYPE, PD)) {
                continue;
            }
            if (bus.at(BUS_TYPE) == ISOLATED) {
                isolated.add(bus.at(1));
                found.remark("Left out the load of isolated buses", Numbers.plain(bus.at(1)));
            } else {
                total = total.add(BigDecimal.valueOf(bus.at(PD)));
            }
            if (Math.abs(bus.at(GS)) > 0) {
                found.remark("Left out what shunts draw, at buses", Numbers.plain(bus.at(1)));
            }
        }
        found.loadMw = total.doubleValue();
    }

    private void generator(String id, MatrixRow row, MatrixRow costRow) {
        double minMw = row.at(PMIN);
        double maxMw = row.at(PMAX);
        if (row.at(STATUS) <= 0 || isolated.contains(row.at(1))) {
            found.remark("Left out as out of service", id);
        } else if (maxMw == 0 && minMw == 0) {
            found.remark("Left out as giving no power, like a condenser", id);
        } else if (!withNetwork && maxMw <= 0 && minMw <= maxMw) {
            found.remark("Left out as a dispatchable load", id);
        } else {
            if (!withNetwork && minMw < 0) {
                found.remark("A negative minimum became 0", id);
                minMw = 0;
            }
            CostCurve cost = cost(id, costRow, minMw, maxMw);
            if (cost != null) {
                double ramp = rampMwPerHour(row);
                ThermalUnit unit = ThermalUnit.of(id, minMw, maxMw, cost).withRamps(ramp, ramp).toBuilder()
                        .bus(withNetwork ? MatpowerNetwork.busId(row.at(1)) : null)
                        .build();
                found.add(options.commit() ? committed(unit, costRow) : unit, row.line());
            }
        }
    }

    /** The file has no minimum times, and its outputs are those of a power flow, so the initial state is left free. */
    private ThermalUnit committed(ThermalUnit unit, MatrixRow costRow) {
        if (unit.minMw() < 0) {
            found.remark("A unit that can draw power is never switched off", unit.id());
            return unit;
        }
        double cost = costRow.at(STARTUP);
        if (Double.isNaN(cost)) {
            found.faults.add(
                    "line " + costRow.line() + " (" + unit.id() + ")", "the start-up cost is not a finite number.");
            return unit;
        }
        if (costRow.at(SHUTDOWN) != 0) {
            found.remark(UnitsFound.STOP_COST_LEFT_OUT, unit.id());
        }
        List<Commitment.StartCost> costs = cost == 0 ? List.of() : List.of(new Commitment.StartCost(0, cost));
        return unit.toBuilder()
                .commitment(Commitment.FREE.toBuilder().startCosts(costs).build())
                .build();
    }

    /** The ramp over the longest time that is stated; 0 stands for none. */
    private static double rampMwPerHour(MatrixRow row) {
        return DoubleStream.of(2 * row.at(RAMP_30), 6 * row.at(RAMP_10), 60 * row.at(RAMP_AGC))
                .filter(ramp -> ramp > 0)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private @Nullable CostCurve cost(String id, MatrixRow row, double minMw, double maxMw) {
        String place = "line " + row.line() + " (" + id + ")";
        boolean piecewise = row.at(MODEL) == 1;
        double count = row.at(NCOST) * (piecewise ? 2 : 1);
        if (!piecewise && row.at(MODEL) != 2) {
            found.faults.add(
                    place,
                    "cost model " + Numbers.plain(row.at(MODEL)) + " is neither 1 (piecewise) nor 2 (polynomial).");
            return null;
        }
        if (!(count >= (piecewise ? 2 : 0) && row.at(NCOST) % 1 == 0 && NCOST + count <= row.values().length)
                || Arrays.stream(row.values(), NCOST, NCOST + (int) count).anyMatch(Double::isNaN)) {
            found.faults.add(
                    place, "the cost does not have the " + Numbers.plain(count) + " numbers that its NCOST announces.");
            return null;
        }
        double[] terms = Arrays.copyOfRange(row.values(), NCOST, NCOST + (int) count);
        if (piecewise) {
            return points(id, terms, minMw, maxMw);
        }
        if (Arrays.stream(terms, 0, Math.max(0, terms.length - 4)).anyMatch(term -> term != 0)) {
            found.faults.add(place, "the cost has a degree of " + (terms.length - 1) + "; the highest supported is 3.");
            return null;
        }
        IntToDoubleFunction ofPower = power -> power < terms.length ? terms[terms.length - 1 - power] : 0;
        return new CostCurve.Polynomial(
                ofPower.applyAsDouble(0),
                ofPower.applyAsDouble(1),
                ofPower.applyAsDouble(2),
                ofPower.applyAsDouble(3),
                0,
                0);
    }

    /** MATPOWER extends the first and the last segment as far as the unit's limits. */
    private CostCurve points(String id, double[] pairs, double minMw, double maxMw) {
        List<CostCurve.Point> points = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            CostCurve.Point point = new CostCurve.Point(pairs[i], pairs[i + 1]);
            if (i == 0 || !point.equals(points.get(points.size() - 1))) {
                points.add(point);
            }
        }
        int last = points.size() - 1;
        if (last > 0 && (points.get(last).mw() < maxMw || points.get(0).mw() > minMw)) {
            found.remark("The cost's end segments were extended to the unit's limits", id);
            if (points.get(last).mw() < maxMw) {
                points.set(last, along(points.get(last - 1), points.get(last), maxMw));
            }
            if (points.get(0).mw() > minMw) {
                points.set(0, along(points.get(0), points.get(1), minMw));
            }
        }
        return new CostCurve.Piecewise(points);
    }

    private static CostCurve.Point along(CostCurve.Point from, CostCurve.Point to, double mw) {
        double slope = (to.costPerHour() - from.costPerHour()) / (to.mw() - from.mw());
        return new CostCurve.Point(mw, from.costPerHour() + slope * (mw - from.mw()));
    }
}
