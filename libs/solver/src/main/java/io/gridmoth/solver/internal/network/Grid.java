package io.gridmoth.solver.internal.network;

import io.gridmoth.model.Bus;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A case's network by indices, with its load and its limits in scaled MW. */
public final class Grid {
    public final Network network;
    public final int buses;
    public final int lines;
    /** By bus, its part of one more MW of load. All are 0 if the buses' own loads are all there is. */
    public final double[] loadShare;

    final int[] from;
    final int[] to;
    /** Multiplies MW. */
    final double scale;

    private final Map<String, Integer> index = new HashMap<>();
    private final @Nullable Series[] ownLoadMw;
    private final @Nullable Series[] availableMw;
    /** By period, the load that is spread by shares. */
    private final double[] restMw;

    private final double[][] loadMw;
    private final DcFlow[] topologyAt;
    private final List<DcFlow> topologies = new ArrayList<>();

    public Grid(Network network, Forecast forecast, double scale) {
        this.network = network;
        this.scale = scale;
        buses = network.buses().size();
        lines = network.lines().size();
        double shares = 0;
        for (Bus bus : network.buses()) {
            index.put(bus.id(), index.size());
            shares += bus.loadShare();
        }
        loadShare = new double[buses];
        ownLoadMw = new Series[buses];
        restMw = forecast.loadMw().toArray(forecast.periods());
        for (int b = 0; b < buses; b++) {
            Bus bus = network.buses().get(b);
            loadShare[b] = bus.loadShare() / (shares == 0 ? 1 : shares);
            ownLoadMw[b] = forecast.busLoadMw().get(bus.id());
        }
        for (Series own : forecast.busLoadMw().values()) {
            Arrays.setAll(restMw, t -> restMw[t] - own.at(t));
        }
        loadMw = new double[restMw.length][buses];
        for (int t = 0; t < restMw.length; t++) {
            for (int b = 0; b < buses; b++) {
                loadMw[t][b] = ownMw(b, t) + sharedMw(b, t);
            }
        }
        from = new int[lines];
        to = new int[lines];
        availableMw = new Series[lines];
        for (int l = 0; l < lines; l++) {
            Line line = network.lines().get(l);
            from[l] = bus(line.from());
            to[l] = bus(line.to());
            availableMw[l] = forecast.availableMw().get(line.id());
        }
        topologyAt = new DcFlow[restMw.length];
        findTopologies();
    }

    private void findTopologies() {
        Map<BitSet, BitSet> periodsByOutages = new LinkedHashMap<>();
        for (int t = 0; t < topologyAt.length; t++) {
            BitSet out = new BitSet();
            for (int l = 0; l < lines; l++) {
                out.set(l, available(l, t) == 0);
            }
            periodsByOutages.computeIfAbsent(out, unused -> new BitSet()).set(t);
        }
        periodsByOutages.forEach((out, periods) -> {
            DcFlow topology = new DcFlow(this, out, periods.stream().toArray(), periodsByOutages.size());
            topologies.add(topology);
            periods.stream().forEach(t -> topologyAt[t] = topology);
        });
    }

    public int bus(@Nullable String id) {
        return Objects.requireNonNull(index.get(id));
    }

    public DcFlow flow(int t) {
        return topologyAt[t];
    }

    public List<DcFlow> topologies() {
        return topologies;
    }

    /** By bus. The caller must not change it. */
    public double[] loadMw(int t) {
        return loadMw[t];
    }

    /** What the load takes from a bus ({@code side} 1), or gives to it (−1). Its two parts count apart. */
    public double loadMw(int bus, int t, int side) {
        return Math.max(0, side * ownMw(bus, t)) + Math.max(0, side * sharedMw(bus, t));
    }

    public double limitMw(int line, int t) {
        return scale * Math.min(network.lines().get(line).maxMw(), available(line, t));
    }

    public double emergencyMw(int line) {
        return scale * network.lines().get(line).emergencyMw();
    }

    private double available(int line, int t) {
        Series given = availableMw[line];
        return given == null ? Double.POSITIVE_INFINITY : given.at(t);
    }

    private double ownMw(int bus, int t) {
        Series own = ownLoadMw[bus];
        return own == null ? 0 : scale * own.at(t);
    }

    private double sharedMw(int bus, int t) {
        return scale * restMw[t] * loadShare[bus];
    }
}
