package io.gridmoth.model.powerflow;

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

/** The islands and the bridges of a network with some lines out. Buses and lines are numbered by their places in it. */
public final class Topology {
    private final int[] from;
    private final int[] to;
    private final BitSet out;
    private final int[] reference;
    private final BitSet bridges = new BitSet();

    /** The lines must end at buses of the network. */
    public Topology(Network network, BitSet linesOut) {
        Map<String, Integer> numbers = busNumbers(network);
        List<Line> lines = network.lines();
        from = new int[lines.size()];
        to = new int[lines.size()];
        Arrays.setAll(from, n -> Objects.requireNonNull(numbers.get(lines.get(n).from())));
        Arrays.setAll(to, n -> Objects.requireNonNull(numbers.get(lines.get(n).to())));
        out = (BitSet) linesOut.clone();
        reference = new int[network.buses().size()];
        search();
    }

    public static Map<String, Integer> busNumbers(Network network) {
        Map<String, Integer> numbers = new HashMap<>();
        network.buses().forEach(bus -> numbers.put(bus.id(), numbers.size()));
        return numbers;
    }

    /** For each set of lines that are out together, the periods in which they are. */
    public static Map<BitSet, List<Integer>> periodsByOutage(Network network, Forecast forecast, int periods) {
        BitSet[] linesOut = new BitSet[periods];
        Arrays.setAll(linesOut, t -> new BitSet());
        for (int n = 0; n < network.lines().size(); n++) {
            Series available = forecast.availableMw().get(network.lines().get(n).id());
            for (int t = 0; available != null && t < periods; t++) {
                linesOut[t].set(n, available.at(t) == 0);
            }
        }
        Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
        for (int t = 0; t < periods; t++) {
            groups.computeIfAbsent(linesOut[t], key -> new ArrayList<>()).add(t);
        }
        return groups;
    }

    public int buses() {
        return reference.length;
    }

    public int lines() {
        return from.length;
    }

    public int from(int line) {
        return from[line];
    }

    public int to(int line) {
        return to[line];
    }

    public boolean isInService(int line) {
        return !out.get(line);
    }

    /** The first bus of the island that a bus is in. */
    public int reference(int bus) {
        return reference[bus];
    }

    /** Whether losing the line would split its island. */
    public boolean isBridge(int line) {
        return bridges.get(line);
    }

    /**
     * A depth-first search, without recursion since a feeder may be thousands of buses deep. The line into a bus is a
     * bridge if no other line leads from that bus, or from one found through it, to a bus that was found earlier.
     */
    private void search() {
        // End 2n is line n's at its from bus, and end 2n + 1 that at its to bus.
        int[] nextAtBus = new int[buses()];
        Arrays.fill(nextAtBus, -1);
        int[] nextEnd = new int[2 * lines()];
        for (int end = 0; end < nextEnd.length; end++) {
            if (isInService(end / 2)) {
                nextEnd[end] = nextAtBus[busAt(end)];
                nextAtBus[busAt(end)] = end;
            }
        }
        int[] foundAt = new int[buses()];
        int[] earliest = new int[buses()];
        int[] enteredBy = new int[buses()];
        int found = 0;
        for (int root = 0; root < buses(); root++) {
            if (foundAt[root] > 0) {
                continue;
            }
            enteredBy[root] = -1;
            int bus = root;
            while (foundAt[bus] == 0 || bus != root || nextAtBus[bus] >= 0) {
                int end = nextAtBus[bus];
                if (foundAt[bus] == 0) {
                    reference[bus] = root;
                    foundAt[bus] = ++found;
                    earliest[bus] = found;
                } else if (end < 0) {
                    int parent = busAt(enteredBy[bus] ^ 1);
                    bridges.set(enteredBy[bus] / 2, earliest[bus] > foundAt[parent]);
                    earliest[parent] = Math.min(earliest[parent], earliest[bus]);
                    bus = parent;
                } else {
                    nextAtBus[bus] = nextEnd[end];
                    int other = busAt(end ^ 1);
                    if (foundAt[other] == 0) {
                        enteredBy[other] = end ^ 1;
                        bus = other;
                    } else if (end != enteredBy[bus]) {
                        earliest[bus] = Math.min(earliest[bus], foundAt[other]);
                    }
                }
            }
        }
    }

    private int busAt(int end) {
        return end % 2 == 0 ? from[end / 2] : to[end / 2];
    }
}
