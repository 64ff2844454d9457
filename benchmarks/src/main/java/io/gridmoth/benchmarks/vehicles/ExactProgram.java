package io.gridmoth.benchmarks.vehicles;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The day as one linear program with every vehicle in it, written from the sessions alone and solved by HiGHS. */
final class ExactProgram {
    private static final DayGrid GRID = FleetDays.GRID;

    private ExactProgram() {}

    /** The least cost; {@code atOnce} makes every vehicle charge on arrival. Powers are in kW. */
    static double cost(DispatchCase problem, List<Session> sessions, boolean atOnce) {
        Loader.loadNativeLibraries();
        MPSolver program = MPSolver.createSolver("HIGHS_LP");
        program.setSolverSpecificParametersAsString("output_flag=false");
        double[] loadKw = Arrays.stream(problem.forecast().loadMw().toArray(GRID.periods()))
                .map(mw -> 1000 * mw)
                .toArray();
        if (atOnce) {
            sessions.forEach(car -> addAtOnce(car, loadKw));
        }
        MPConstraint[] balance = new MPConstraint[GRID.periods()];
        for (int t = 0; t < balance.length; t++) {
            balance[t] = program.makeConstraint(loadKw[t], loadKw[t]);
            for (ThermalUnit unit : problem.system().thermalUnits()) {
                MPVariable kw = program.makeNumVar(0, 1000 * unit.maxMw(), "");
                balance[t].setCoefficient(kw, 1);
                program.objective().setCoefficient(kw, ((CostCurve.Polynomial) unit.cost()).linear());
            }
        }
        if (!atOnce) {
            sessions.forEach(car -> addVehicle(program, car, balance));
        }
        MPSolver.ResultStatus status = program.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("HiGHS ended with " + status);
        }
        double cost = program.objective().value() * GRID.periodHours() / 1000;
        program.delete();
        return cost;
    }

    private static void addVehicle(MPSolver program, Session car, MPConstraint[] balance) {
        double onArrival = Objects.requireNonNull(car.arrivalKwh());
        MPConstraint step = program.makeConstraint(0, 0);
        for (int t = (int) GRID.position(car.arrival()); t < GRID.position(car.departure()); t++) {
            MPVariable charge = program.makeNumVar(0, car.maxChargeKw() * presence(car, t), "");
            balance[t].setCoefficient(charge, -1);
            step.setCoefficient(charge, GRID.periodHours() * car.chargeEfficiency());
            if (car.maxDischargeKw() > 0) {
                MPVariable discharge = program.makeNumVar(0, car.maxDischargeKw() * presence(car, t), "");
                MPVariable gain = program.makeNumVar(
                        car.minKwh() - onArrival, Objects.requireNonNull(car.batteryKwh()) - onArrival, "");
                balance[t].setCoefficient(discharge, 1);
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
