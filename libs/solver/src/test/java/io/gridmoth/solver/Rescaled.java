package io.gridmoth.solver;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A case without commitment at another size and in another currency: every MW times one factor, the objective times another. */
record Rescaled(double power, double money) {
    DispatchCase of(DispatchCase problem) {
        PowerSystem system = problem.system();
        Forecast forecast = problem.forecast();
        Losses losses = system.losses();
        Map<String, Series> available = new LinkedHashMap<>(forecast.availableMw());
        available.replaceAll((id, row) -> mw(row));
        Objective weights = problem.objective();
        return problem.toBuilder()
                .system(system.toBuilder()
                        .thermalUnits(each(system.thermalUnits(), this::thermal))
                        .chpUnits(each(system.chpUnits(), this::chp))
                        .boilers(each(system.boilers(), this::boiler))
                        .losses(
                                losses == null
                                        ? null
                                        : new Losses(
                                                each(losses.b(), row -> each(row, b -> b / power)),
                                                losses.b0(),
                                                power * losses.b00()))
                        .build())
                .forecast(forecast.toBuilder()
                        .loadMw(mw(forecast.loadMw()))
                        .heatMw(mw(forecast.heatMw()))
                        .reserveMw(mw(forecast.reserveMw()))
                        .availableMw(available)
                        .renewables(each(
                                forecast.renewables(), w -> new Renewable(w.id(), mw(w.availableMw()), mw(w.minMw()))))
                        .build())
                .fleets(each(problem.fleets(), this::fleet))
                .objective(new Objective(
                        weights.costWeight(),
                        weights.emissionWeight() * money / power,
                        weights.fluctuationWeight() * money / power / power))
                .build();
    }

    private ThermalUnit thermal(ThermalUnit unit) {
        return unit.toBuilder()
                .minMw(power * unit.minMw())
                .maxMw(power * unit.maxMw())
                .maxReserveMw(power * unit.maxReserveMw())
                .rampUpMwPerHour(power * unit.rampUpMwPerHour())
                .rampDownMwPerHour(power * unit.rampDownMwPerHour())
                .initialMw(unit.initialMw() == null ? null : power * unit.initialMw())
                .prohibitedZones(
                        each(unit.prohibitedZones(), z -> new ThermalUnit.Zone(power * z.fromMw(), power * z.toMw())))
                .cost(cost(unit.cost()))
                .emission(emission(unit.emission()))
                .build();
    }

    private ChpUnit chp(ChpUnit unit) {
        ChpUnit.Cost c = unit.cost();
        return unit.toBuilder()
                .region(each(unit.region(), at -> new ChpUnit.Corner(power * at.powerMw(), power * at.heatMw())))
                .rampUpMwPerHour(power * unit.rampUpMwPerHour())
                .rampDownMwPerHour(power * unit.rampDownMwPerHour())
                .cost(new ChpUnit.Cost(
                        per(0, c.constant()),
                        per(1, c.power()),
                        per(2, c.powerSquared()),
                        per(1, c.heat()),
                        per(2, c.heatSquared()),
                        per(2, c.powerHeat())))
                .emission(emission(unit.emission()))
                .build();
    }

    private Boiler boiler(Boiler b) {
        return new Boiler(b.id(), power * b.minMw(), power * b.maxMw(), cost(b.cost()), emission(b.emission()));
    }

    private Fleet fleet(Fleet fleet) {
        return fleet.toBuilder()
                .maxChargeMw(mw(fleet.maxChargeMw()))
                .maxDischargeMw(mw(fleet.maxDischargeMw()))
                .maxReserveMw(mw(fleet.maxReserveMw()))
                .drivingMwh(mw(fleet.drivingMwh()))
                .minEnergyMwh(mw(fleet.minEnergyMwh()))
                .maxEnergyMwh(mw(fleet.maxEnergyMwh()))
                .initialEnergyMwh(power * fleet.initialEnergyMwh())
                .finalEnergyMwh(fleet.finalEnergyMwh() == null ? null : power * fleet.finalEnergyMwh())
                .build();
    }

    private CostCurve cost(CostCurve cost) {
        if (cost instanceof CostCurve.Polynomial c) {
            return new CostCurve.Polynomial(
                    per(0, c.constant()),
                    per(1, c.linear()),
                    per(2, c.quadratic()),
                    per(3, c.cubic()),
                    per(0, c.valveAmplitude()),
                    c.valveFrequency() / power);
        }
        return new CostCurve.Piecewise(each(
                ((CostCurve.Piecewise) cost).points(),
                p -> new CostCurve.Point(power * p.mw(), money * p.costPerHour())));
    }

    private EmissionCurve emission(EmissionCurve e) {
        return new EmissionCurve(
                power * e.constant(), e.linear(), e.quadratic() / power, power * e.expAmplitude(), e.expRate() / power);
    }

    private double per(int degree, double coefficient) {
        return money * coefficient / Math.pow(power, degree);
    }

    private Series mw(Series series) {
        if (series == null) {
            return null;
        }
        return series.isConstant()
                ? Series.constant(power * series.at(0))
                : Series.of(Arrays.stream(series.toArray(series.length()))
                        .map(mw -> power * mw)
                        .toArray());
    }

    private static <T> List<T> each(List<T> list, UnaryOperator<T> change) {
        return list.stream().map(change).toList();
    }
}
