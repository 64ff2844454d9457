package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Bus;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Link;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import io.gridmoth.model.powerflow.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** The rules that join a forecast to a network: a bus for every asset and all load, and flows in every period. */
final class NetworkForecastRules {
    private static final double ROUNDING_MW = 1e-7;
    /** Shares whose sum is less than this part of their sizes cancel out. */
    private static final double LEAST_NET_SHARE = 1e-9;

    private NetworkForecastRules() {}

    /** Says whether the network over this horizon is of a size that allows further checks. */
    static boolean fits(Place root, Network network, int periods, int schedules) {
        long parts = (long) network.buses().size()
                + network.lines().size()
                + network.links().size();
        long values = parts * periods * schedules;
        long secureValues =
                network.security() == Security.NONE ? 0 : (long) network.lines().size() * periods * schedules;
        String over = " over " + periods + " periods" + ForecastRules.forScenarios(schedules) + " make ";
        if (values > Limits.NETWORK_VALUES) {
            root.fault(parts + " buses, lines and links" + over + values + " prices and flows; the limit is "
                    + Limits.NETWORK_VALUES + ". Solve fewer periods at a time.");
        } else if (secureValues > Limits.SECURE_FLOWS) {
            root.fault(network.lines().size() + " lines" + over + secureValues + " flows; under N-1 the limit is "
                    + Limits.SECURE_FLOWS + ". Solve fewer periods at a time.");
        }
        return values <= Limits.NETWORK_VALUES && secureValues <= Limits.SECURE_FLOWS;
    }

    static void check(Place place, Forecast forecast, Network network, int periods) {
        // Sums and power flows need series of the right length and a sound network.
        boolean sound = place.faults().count() == 0;
        KnownBuses buses = new KnownBuses(network);
        buses.place(place.field("renewables"), forecast.renewables(), Renewable::id, Renewable::bus);
        buses.place(place.field("markets"), forecast.markets(), Market::id, Market::bus);
        forecast.busLoadMw()
                .keySet()
                .forEach(bus -> buses.has(place.field("busLoadMw").field(Faults.brief(bus)), bus));
        for (int s = 0; s < forecast.scenarios().size(); s++) {
            Scenario scenario = forecast.scenarios().get(s);
            Place here = place.field("scenarios").item(s);
            for (int i = 0; i < scenario.renewables().size(); i++) {
                Renewable plant = scenario.renewables().get(i);
                if (plant.bus() != null) {
                    buses.has(here.field("renewables").item(i).of(plant.id()).field("bus"), plant.bus());
                }
            }
            if (sound && scenario.loadMw() != null) {
                placedLoad(here.field("loadMw"), scenario.loadMw(), forecast, network, periods);
            }
        }
        if (sound) {
            placedLoad(place.field("loadMw"), forecast.loadMw(), forecast, network, periods);
            network.links().forEach(link -> derating(place.field("availableMw"), link, forecast, periods));
            outages(place.field("availableMw"), forecast, network, periods);
        }
    }

    private static void placedLoad(Place place, Series loadMw, Forecast forecast, Network network, int periods) {
        double shares = network.buses().stream().mapToDouble(Bus::loadShare).sum();
        double sizes = network.buses().stream()
                .mapToDouble(bus -> Math.abs(bus.loadShare()))
                .sum();
        if (Math.abs(shares) > LEAST_NET_SHARE * sizes) {
            return;
        }
        for (int t = 0; t < periods; t++) {
            double placedMw = 0;
            for (Series row : forecast.busLoadMw().values()) {
                placedMw += row.at(t);
            }
            if (Math.abs(loadMw.at(t) - placedMw) > ROUNDING_MW) {
                place.period(loadMw, t)
                        .fault(plain(loadMw.at(t) - placedMw) + " MW of it in period " + (t + 1) + " is at no bus: "
                                + (sizes == 0 ? "no bus has a loadShare" : "the buses' loadShares add up to 0")
                                + ", and busLoadMw adds up to " + plain(placedMw)
                                + ". Give a bus a loadShare, or all of the load in busLoadMw.");
                return;
            }
        }
    }

    private static void derating(Place table, Link link, Forecast forecast, int periods) {
        Series available = forecast.availableMw().get(link.id());
        for (int t = 0; available != null && t < periods; t++) {
            if (link.lowestMw(forecast, t) > link.highestMw(forecast, t)) {
                table.field(Faults.brief(link.id()))
                        .period(available, t)
                        .fault(plain(available.at(t)) + " is below the link's least flow of "
                                + plain(Math.max(link.minMw(), -link.maxMw()))
                                + " MW. Give 0 to take it out of service.");
                return;
            }
        }
    }

    private static void outages(Place table, Forecast forecast, Network network, int periods) {
        for (Map.Entry<BitSet, List<Integer>> outage :
                Topology.periodsByOutage(network, forecast, periods).entrySet()) {
            BitSet linesOut = outage.getKey();
            String singular = linesOut.isEmpty() ? "" : NetworkRules.singularity(network, linesOut);
            if (!singular.isEmpty()) {
                List<String> ids = linesOut.stream()
                        .mapToObj(n -> network.lines().get(n).id())
                        .toList();
                table.fault("without " + NetworkRules.some(ids) + ", in period "
                        + (outage.getValue().get(0) + 1) + ", the network is singular: " + singular);
                return;
            }
        }
    }
}
