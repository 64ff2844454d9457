package io.gridmoth.benchmarks.vehicles;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Market;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Session;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Both days as one linear program with every vehicle in it, written from the sessions alone and solved by HiGHS. */
final class ExactProgram {
    private static final DayGrid GRID = FleetDays.GRID;

    private ExactProgram() {}

    /** The least cost; {@code atOnce} makes every vehicle charge on arrival, whatever the limit. Powers are in kW. */
    static double cost(DispatchCase problem, List<Session> sessions, FleetSettings settings, boolean atOnce) {
        Loader.loadNativeLibraries();
        MPSolver program = MPSolver.createSolver("HIGHS_LP");
        program.setSolverSpecificParametersAsString("output_flag=false");
        double[] loadKw = Arrays.stream(problem.forecast().loadMw().toArray(GRID.periods()))
                .map(mw -> 1000 * mw)
                .toArray();
        if (atOnce) {
            sessions.forEach(car -> addAtOnce(car, loadKw));
        }
        MPConstraint[] fleet = new MPConstraint[GRID.periods()];
        MPConstraint[] balance = new MPConstraint[GRID.periods()];
        for (int t = 0; t < balance.length; t++) {
            balance[t] = program.makeConstraint(loadKw[t], loadKw[t]);
            fleet[t] = program.makeConstraint(0, 0);
            MPVariable drawn = program.makeNumVar(-settings.connectionKw(), settings.connectionKw(), "");
            fleet[t].setCoefficient(drawn, 1);
            balance[t].setCoefficient(drawn, -1);
            for (Market market : problem.forecast().markets()) {
                MPVariable kw = program.makeNumVar(-1000 * market.maxSellMw().at(t), MPSolver.infinity(), "");
                balance[t].setCoefficient(kw, 1);
                program.objective().setCoefficient(kw, market.pricePerMwh().at(t));
            }
        }
        problem.system().thermalUnits().forEach(unit -> addUnit(program, unit, balance));
        if (!atOnce) {
            sessions.forEach(car -> addVehicle(program, car, settings.dischargeCostPerMwh(), fleet));
        }
        MPSolver.ResultStatus status = program.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("HiGHS ended with " + status);
        }
        double cost = program.objective().value() * GRID.periodHours() / 1000;
        program.delete();
        return cost;
    }

    private static void addUnit(MPSolver program, ThermalUnit unit, MPConstraint[] balance) {
        MPVariable[] kw = program.makeNumVarArray(balance.length, 0, 1000 * unit.maxMw());
        double stepKw = 1000 * unit.rampUpMwPerHour() * GRID.periodHours();
        for (int t = 0; t < kw.length; t++) {
            balance[t].setCoefficient(kw[t], 1);
            program.objective().setCoefficient(kw[t], ((CostCurve.Polynomial) unit.cost()).linear());
            if (t > 0 && Double.isFinite(stepKw)) {
                MPConstraint ramp = program.makeConstraint(-stepKw, stepKw);
                ramp.setCoefficient(kw[t], 1);
                ramp.setCoefficient(kw[t - 1], -1);
            }
        }
    }

    private static void addVehicle(MPSolver program, Session car, double wear, MPConstraint[] fleet) {
        double onArrival = Objects.requireNonNull(car.arrivalKwh());
        MPConstraint step = program.makeConstraint(0, 0);
        for (int t = (int) GRID.position(car.arrival()); t < GRID.position(car.departure()); t++) {
            MPVariable charge = program.makeNumVar(0, car.maxChargeKw() * presence(car, t), "");
            fleet[t].setCoefficient(charge, -1);
            step.setCoefficient(charge, GRID.periodHours() * car.chargeEfficiency());
            if (car.maxDischargeKw() > 0) {
                MPVariable discharge = program.makeNumVar(0, car.maxDischargeKw() * presence(car, t), "");
                MPVariable gain = program.makeNumVar(
                        car.minKwh() - onArrival, Objects.requireNonNull(car.batteryKwh()) - onArrival, "");
                fleet[t].setCoefficient(discharge, 1);
                program.objective().setCoefficient(discharge, wear);
                step.setCoefficient(discharge, -GRID.periodHours() / car.dischargeEfficiency());
                step.setCoefficient(gain, -1);
                step = program.makeConstraint(0, 0);
                step.setCoefficient(gain, 1);
            }
        }
        step.setBounds(car.energyKwh(), car.energyKwh());
    }

    private static void addAtOnce(Session car, double[] loadKw) {
        double leftKw = car.energyKwh() / car.chargeEfficiency() / GRID.periodHours();
        for (int t = 0; t < loadKw.length; t++) {
            double kw = Math.min(leftKw, car.maxChargeKw() * presence(car, t));
            loadKw[t] += kw;
            leftKw -= kw;
        }
    }

    private static double presence(Session car, int period) {
        return Math.max(
                0,
                Math.min(period + 1, GRID.position(car.departure())) - Math.max(period, GRID.position(car.arrival())));
    }
}
