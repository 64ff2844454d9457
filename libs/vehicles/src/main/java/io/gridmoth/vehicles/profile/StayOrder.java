package io.gridmoth.vehicles.profile;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Numbers a day's stays from 0, so that two which may use the same connector never have the same number. */
public final class StayOrder {
    private record Connector(@Nullable String charger, int number) {}

    private final Map<String, Integer> positions = new HashMap<>();

    private StayOrder() {}

    /** Sessions outside the grid are passed over. */
    public static StayOrder of(Collection<Session> sessions, DayGrid grid) {
        Instant start = grid.startOf(0);
        Instant end = grid.startOf(grid.periods());
        Map<Connector, List<Session>> byConnector = new HashMap<>();
        for (Session session : sessions) {
            if (session.arrival().isBefore(end) && session.departure().isAfter(start)) {
                Connector connector = new Connector(
                        session.charger().id(),
                        Objects.requireNonNullElse(session.charger().connector(), 1));
                byConnector.computeIfAbsent(connector, key -> new ArrayList<>()).add(session);
            }
        }
        StayOrder order = new StayOrder();
        byConnector.forEach((connector, stays) -> {
            stays.sort(Comparator.comparing(Session::arrival).thenComparing(Session::id));
            if (connector.charger() == null) {
                order.numberByLongestChain(stays);
            } else {
                for (int i = 0; i < stays.size(); i++) {
                    order.positions.put(stays.get(i).id(), i);
                }
            }
        });
        return order;
    }

    /** How many stays come, or may come, before this one on its connector; 0 for a session that is not known. */
    public int position(String session) {
        return positions.getOrDefault(session, 0);
    }

    /** Without a charger's name, any stay that has ended may have been on the connector, but no two at once. */
    private void numberByLongestChain(List<Session> byArrival) {
        PriorityQueue<Session> present = new PriorityQueue<>(Comparator.comparing(Session::departure));
        int chain = 0;
        for (Session stay : byArrival) {
            while (!present.isEmpty() && !present.element().departure().isAfter(stay.arrival())) {
                chain = Math.max(chain, position(present.remove().id()) + 1);
            }
            positions.put(stay.id(), chain);
            present.add(stay);
        }
    }
}
