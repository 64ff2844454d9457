package io.gridmoth.formats.plant;

import io.gridmoth.model.Bus;
import io.gridmoth.model.FieldPath;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The buses, lines and links that a reader found, each with its place in the files. A bus's share is its load in MW. */
final class NetworkFound {
    private static final FieldPath PATH = FieldPath.ROOT.field("system").field("network");

    final Map<FieldPath, String> places = new HashMap<>();
    double baseMva = Network.DEFAULT_BASE_MVA;

    private final List<Bus> buses = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    void add(Bus bus, String place) {
        places.put(PATH.field("buses").item(buses.size()), place);
        buses.add(bus);
    }

    void add(Line line, String place) {
        places.put(PATH.field("lines").item(lines.size()), place);
        lines.add(line);
    }

    void add(Link link, String place) {
        places.put(PATH.field("links").item(links.size()), place);
        links.add(link);
    }

    /** Added up in decimals, as the file writes them. */
    double loadMw() {
        return buses.stream()
                .filter(bus -> Double.isFinite(bus.loadShare()))
                .map(bus -> BigDecimal.valueOf(bus.loadShare()))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    /** For loads that cancel out, and so cannot be shares of their sum. */
    Map<String, Series> loadsByBus() {
        Map<String, Series> loads = new LinkedHashMap<>();
        buses.stream()
                .filter(bus -> bus.loadShare() != 0)
                .forEach(bus -> loads.put(bus.id(), Series.constant(bus.loadShare())));
        return loads;
    }

    /** The buses that no line or link reaches, unless there is only one. */
    List<String> unconnected() {
        Set<String> reached = new HashSet<>();
        lines.forEach(line -> Collections.addAll(reached, line.from(), line.to()));
        links.forEach(link -> Collections.addAll(reached, link.from(), link.to()));
        return buses.stream()
                .map(Bus::id)
                .filter(id -> buses.size() > 1 && !reached.contains(id))
                .toList();
    }

    Network network(Security security) {
        return new Network(buses, lines, links, baseMva, security);
    }

    /** A line as MATPOWER and RTS-GMLC state one: a tap or a rating of 0 stands for none. */
    static Line branch(Line stated, double tap) {
        return stated.toBuilder()
                .reactance(tap == 0 ? stated.reactance() : UnitRow.rounded(stated.reactance() * tap))
                .maxMw(stated.maxMw() == 0 ? Double.POSITIVE_INFINITY : stated.maxMw())
                .emergencyMw(stated.emergencyMw() == 0 ? Double.POSITIVE_INFINITY : stated.emergencyMw())
                .build();
    }
}
