package io.gridmoth.benchmarks.milp;

import static io.gridmoth.benchmarks.milp.MixedIntegerProgram.INFINITY;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One store's power, energy and reserve. Where it has losses, a binary keeps it from charging as it discharges. */
final class FleetRows {
    final LinearSum[] powerMw;
    final LinearSum[] reserveMw;
    final List<LinearSum> dischargedMwh = new ArrayList<>();

    FleetRows(MixedIntegerProgram program, Fleet fleet, double hours, boolean[] reserveWanted) {
        powerMw = new LinearSum[reserveWanted.length];
        reserveMw = new LinearSum[reserveWanted.length];
        Series least = Objects.requireNonNullElse(fleet.minEnergyMwh(), Series.constant(-INFINITY));
        Series most = Objects.requireNonNullElse(fleet.maxEnergyMwh(), Series.constant(INFINITY));
        double storedPerMw = hours * fleet.chargeEfficiency();
        double takenPerMw = hours / fleet.dischargeEfficiency();
        LinearSum energy = LinearSum.constant(fleet.initialEnergyMwh());
        boolean under = true;
        boolean over = true;
        for (int t = 0; t < powerMw.length; t++) {
            double chargeMw = fleet.maxChargeMw().at(t);
            double dischargeMw = fleet.maxDischargeMw().at(t);
            LinearSum idle = energy.plus(-fleet.drivingMwh().at(t));
            // While it cannot reach its limits it runs at full power, so its energy is still a constant.
            under &= idle.constant + storedPerMw * chargeMw < least.at(t);
            over &= idle.constant - takenPerMw * dischargeMw > most.at(t);
            if (under || over) {
                powerMw[t] = LinearSum.constant(under ? chargeMw : -dischargeMw);
                reserveMw[t] = LinearSum.ZERO;
                dischargedMwh.add(LinearSum.constant(under ? 0 : hours * dischargeMw));
                energy = idle.plus(under ? storedPerMw : takenPerMw, powerMw[t]);
                continue;
            }
            LinearSum charge = program.continuous(0, chargeMw);
            LinearSum discharge = program.continuous(0, dischargeMw);
            if (storedPerMw < takenPerMw && chargeMw > 0 && dischargeMw > 0) {
                LinearSum charging = program.binary();
                program.atMost(charge, charging.times(chargeMw));
                program.atMost(discharge, LinearSum.ONE.minus(charging).times(dischargeMw));
            }
            powerMw[t] = charge.minus(discharge);
            dischargedMwh.add(discharge.times(hours));
            energy = program.continuous(least.at(t), most.at(t));
            program.equal(energy, idle.plus(storedPerMw, charge).plus(-takenPerMw, discharge));
            reserveMw[t] = program.continuous(
                    0, reserveWanted[t] ? fleet.maxReserveMw().at(t) : 0);
            if (!reserveMw[t].isConstant()) {
                // The energy that a power leaves is the less of two straight lines, so both must keep the minimum.
                LinearSum called = powerMw[t].minus(reserveMw[t]);
                program.between(-dischargeMw, called, INFINITY);
                program.between(least.at(t), idle.plus(storedPerMw, called), INFINITY);
                program.between(least.at(t), idle.plus(takenPerMw, called), INFINITY);
            }
        }
        Double finalMwh = fleet.finalEnergyMwh();
        if (finalMwh != null) {
            program.between(finalMwh, energy, finalMwh);
        }
    }
}
