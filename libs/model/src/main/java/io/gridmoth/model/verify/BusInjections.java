package io.gridmoth.model.verify;

import io.gridmoth.model.Bus;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Network;
import io.gridmoth.model.Series;
import io.gridmoth.model.powerflow.Topology;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the assets and the load at each bus give and take, in each period. Lines and links are not counted. */
final class BusInjections {
    private final Map<String, Integer> numbers;
    private final double[][] givenMw;
    private final double[][] takenMw;

    BusInjections(DispatchCase problem, Network network, Dispatch dispatch) {
        numbers = Topology.busNumbers(network);
        givenMw = new double[problem.periods()][numbers.size()];
        takenMw = new double[problem.periods()][numbers.size()];
        Forecast forecast = problem.forecast();
        Map<String, Series> power = dispatch.powerMw();
        problem.system().thermalUnits().forEach(unit -> add(unit.bus(), Rows.of(power, unit.id()), 1));
        problem.system().chpUnits().forEach(unit -> add(unit.bus(), Rows.of(power, unit.id()), 1));
        forecast.renewables().forEach(plant -> add(plant.bus(), Rows.of(power, plant.id()), 1));
        forecast.markets().forEach(market -> add(market.bus(), Rows.of(dispatch.marketMw(), market.id()), 1));
        problem.fleets().forEach(fleet -> add(fleet.bus(), Rows.of(dispatch.fleetMw(), fleet.id()), -1));
        forecast.busLoadMw().forEach((bus, mw) -> add(bus, mw, -1));

        double[] restMw = forecast.loadMw().toArray(problem.periods());
        for (int t = 0; t < restMw.length; t++) {
            restMw[t] -= Rows.sum(forecast.busLoadMw(), t);
        }
        Series rest = Series.of(restMw);
        double shares = network.buses().stream().mapToDouble(Bus::loadShare).sum();
        for (Bus bus : network.buses()) {
            add(bus.id(), rest, shares == 0 ? 0 : -bus.loadShare() / shares);
        }
    }

    int number(@Nullable String bus) {
        return Objects.requireNonNull(numbers.get(bus), "An asset of a valid case is at one of the network's buses.");
    }

    double givenMw(int period, int bus) {
        return givenMw[period][bus];
    }

    double takenMw(int period, int bus) {
        return takenMw[period][bus];
    }

    private void add(@Nullable String bus, Series mw, double factor) {
        int number = number(bus);
        for (int t = 0; t < givenMw.length; t++) {
            double injectedMw = factor * mw.at(t);
            (injectedMw > 0 ? givenMw : takenMw)[t][number] += Math.abs(injectedMw);
        }
    }
}
