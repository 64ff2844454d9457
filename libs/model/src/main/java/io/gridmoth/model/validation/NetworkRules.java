package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Bus;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Security;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.linear.SparseSolver;
import io.gridmoth.model.powerflow.DcPowerFlow;
import io.gridmoth.model.powerflow.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rules for a system's network, whatever the forecast. */
final class NetworkRules {
    /** Per unit. Between these, flows can be computed to the 1e-4 MW to which they hold. */
    private static final double SMALLEST_REACTANCE = 1e-8;

    private static final double LARGEST_REACTANCE = 1e6;
    private static final double SAFE_REACTANCE_RATIO = 1e8;
    private static final double FULL_TURN_DEGREES = 360;
    /** No network of up to so many lines comes near {@link Limits#FACTORISATION_STEPS}. */
    private static final int ALWAYS_SPARSE_LINES = 5_000;

    private static final int NAMED_LINES = 5;

    private NetworkRules() {}

    /** Checks the network and the units' buses. Lines and links join the units among the ids that are {@code taken}. */
    static void check(Place systemPlace, PowerSystem system, Network network, Map<String, String> taken) {
        Place place = systemPlace.field("network");
        if (system.losses() != null) {
            systemPlace
                    .field("losses")
                    .fault("cannot be given with a network, whose flows are lossless. Remove one of the two.");
        }
        if (!isWithinLimits(place, network)) {
            return;
        }
        int before = place.faults().count();
        if (place.field("baseMva").quantity(network.baseMva()) && network.baseMva() <= 0) {
            place.field("baseMva").fault(plain(network.baseMva()) + " must be above 0.");
        }
        Map<String, String> busIds = new HashMap<>();
        for (int i = 0; i < network.buses().size(); i++) {
            Bus bus = network.buses().get(i);
            Place here = place.field("buses").item(i).of(bus.id());
            here.uniqueId(busIds);
            here.field("loadShare").quantity(bus.loadShare());
        }
        KnownBuses buses = new KnownBuses(network);
        for (int i = 0; i < network.lines().size(); i++) {
            Line line = network.lines().get(i);
            Place here = place.field("lines").item(i).of(line.id());
            here.uniqueId(taken);
            ends(here, line.from(), line.to(), buses);
            line(here, line);
        }
        for (int i = 0; i < network.links().size(); i++) {
            Link link = network.links().get(i);
            Place here = place.field("links").item(i).of(link.id());
            here.uniqueId(taken);
            ends(here, link.from(), link.to(), buses);
            link(here, link);
        }
        if (place.faults().count() == before && isSparse(place, network)) {
            String singular = singularity(network, new BitSet());
            if (!singular.isEmpty()) {
                place.fault("is singular: " + singular);
            }
        }
        buses.place(systemPlace.field("thermalUnits"), system.thermalUnits(), ThermalUnit::id, ThermalUnit::bus);
        buses.place(systemPlace.field("chpUnits"), system.chpUnits(), ChpUnit::id, ChpUnit::bus);
    }

    /** Why a sound network is singular without these lines, as the end of a sentence; empty if it is not. */
    static String singularity(Network network, BitSet linesOut) {
        List<Line> lines = network.lines();
        List<String> negative = IntStream.range(0, lines.size())
                .filter(n -> !linesOut.get(n) && lines.get(n).reactance() < 0)
                .mapToObj(n -> lines.get(n).id())
                .toList();
        // With positive reactances of like sizes, the matrix of each island is positive definite and well conditioned.
        DoubleSummaryStatistics sizes =
                lines.stream().mapToDouble(Line::reactance).map(Math::abs).summaryStatistics();
        if ((negative.isEmpty() && sizes.getMax() < SAFE_REACTANCE_RATIO * sizes.getMin())
                || !new DcPowerFlow(network, new Topology(network, linesOut)).isSingular()) {
            return "";
        }
        return negative.isEmpty()
                ? "its reactances, from " + plain(sizes.getMin()) + " to " + plain(sizes.getMax())
                        + ", differ too much to compute the flows. Merge the buses that the shortest lines join."
                : "a negative reactance (" + some(negative) + ") cancels the others around a loop, so the flows are not"
                        + " determined. Correct it, or merge a series capacitor with its line.";
    }

    static String some(List<String> ids) {
        return String.join(
                        ", ", ids.stream().limit(NAMED_LINES).map(Faults::brief).toList())
                + (ids.size() > NAMED_LINES ? " and " + (ids.size() - NAMED_LINES) + " more" : "");
    }

    private static boolean isWithinLimits(Place place, Network network) {
        if (network.buses().isEmpty()) {
            place.field("buses").fault("is empty. Give at least one bus, or leave the network out.");
            return false;
        }
        boolean sized = place.field("buses").atMost(network.buses().size(), Limits.BUSES, "buses");
        sized &= place.field("links").atMost(network.links().size(), Limits.LINKS, "links");
        return sized
                & (network.security() == Security.N_MINUS_1
                        ? place.field("lines").atMost(network.lines().size(), Limits.SECURE_LINES, "lines under N-1")
                        : place.field("lines").atMost(network.lines().size(), Limits.LINES, "lines"));
    }

    private static void ends(Place place, String from, String to, KnownBuses buses) {
        if (buses.has(place.field("from"), from) & buses.has(place.field("to"), to) && from.equals(to)) {
            place.fault("goes from bus " + Faults.quote(from) + " to itself. Correct one of its ends, or remove it.");
        }
    }

    private static void line(Place place, Line line) {
        double size = Math.abs(line.reactance());
        if (size == 0) {
            place.field("reactance")
                    .fault("is 0, which leaves the flow undetermined. Give a small one, or merge the two buses.");
        } else if (!(size >= SMALLEST_REACTANCE && size <= LARGEST_REACTANCE)) {
            place.field("reactance")
                    .fault(plain(line.reactance()) + " is too " + (size < 1 ? "small" : "large")
                            + ": its size must be from " + plain(SMALLEST_REACTANCE) + " to " + plain(LARGEST_REACTANCE)
                            + ". Is it per unit?");
        }
        if (place.field("maxMw").limit(line.maxMw())) {
            place.field("emergencyMw").limit(line.emergencyMw());
        }
        if (!(Math.abs(line.shiftDegrees()) <= FULL_TURN_DEGREES)) {
            place.field("shiftDegrees").fault(plain(line.shiftDegrees()) + " is not between -360 and 360.");
        }
    }

    private static void link(Place place, Link link) {
        if (place.field("maxMw").quantity(link.maxMw())
                && place.field("minMw").quantity(link.minMw())
                && link.minMw() > link.maxMw()) {
            place.fault("minMw " + plain(link.minMw()) + " is above maxMw " + plain(link.maxMw()) + ".");
        }
    }

    private static boolean isSparse(Place place, Network network) {
        if (network.lines().size() <= ALWAYS_SPARSE_LINES) {
            return true;
        }
        Topology topology = new Topology(network, new BitSet());
        int[] from = new int[topology.lines()];
        int[] to = new int[topology.lines()];
        Arrays.setAll(from, topology::from);
        Arrays.setAll(to, topology::to);
        boolean sparse = SparseSolver.takesAtMost(Limits.FACTORISATION_STEPS, topology.buses(), from, to);
        if (!sparse) {
            place.fault("is too densely meshed: its power flow would take more than "
                    + plain(Limits.FACTORISATION_STEPS) + " multiplications. Do its lines join buses at random?");
        }
        return sparse;
    }
}
