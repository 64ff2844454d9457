package io.gridmoth.model.validation;

import io.gridmoth.model.Network;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks references to a network's buses. */
final class KnownBuses {
    private static final int SUGGESTIONS = 10;

    private final Set<String> ids = new LinkedHashSet<>();
    private int unknown;

    KnownBuses(Network network) {
        network.buses().forEach(bus -> ids.add(bus.id()));
    }

    boolean has(Place place, @Nullable String bus) {
        if (bus == null) {
            place.fault(
                    "is missing. The system has a network, so each unit, renewable, market and fleet names its bus.");
        } else if (!ids.contains(bus)) {
            place.fault("the network has no bus " + Faults.quote(bus) + "."
                    + (unknown++ < SUGGESTIONS ? Names.suggestion(bus, ids) : ""));
        }
        return ids.contains(bus);
    }

    /** Each asset of a list must be at a bus. */
    <T> void place(Place list, List<T> assets, Function<T, String> id, Function<T, @Nullable String> bus) {
        for (int i = 0; i < assets.size(); i++) {
            has(list.item(i).of(id.apply(assets.get(i))).field("bus"), bus.apply(assets.get(i)));
        }
    }
}
