package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One store for each set of vehicles with equal limits. Nothing is lost. */
final class ExactGrouping implements Grouping {
    private final List<List<Integer>> members = new ArrayList<>();
    private final List<Fleet> stores = new ArrayList<>();

    private ExactGrouping(Map<StayLimits, List<Integer>> kinds, int periods) {
        // The solver serves earlier groups first where that costs nothing.
        kinds.entrySet().stream()
                .sorted(Comparator.comparingDouble(kind -> kind.getKey().end()))
                .forEachOrdered(kind -> {
                    members.add(kind.getValue());
                    stores.add(kind.getKey()
                            .asStore(
                                    Integer.toString(members.size()),
                                    kind.getValue().size(),
                                    periods));
                });
    }

    /** Empty if there are too many kinds of vehicle. */
    static Optional<Grouping> of(List<Stay> stays, int periods, int mostStores) {
        Map<StayLimits, List<Integer>> kinds = new LinkedHashMap<>();
        for (int i = 0; i < stays.size() && kinds.size() <= mostStores; i++) {
            if (stays.get(i).hasChoice()) {
                kinds.computeIfAbsent(stays.get(i).limits, key -> new ArrayList<>())
                        .add(i);
            }
        }
        return kinds.size() > mostStores ? Optional.empty() : Optional.of(new ExactGrouping(kinds, periods));
    }

    @Override
    public List<Fleet> stores() {
        return stores;
    }

    @Override
    public void share(double[][] storeKw, List<Stay> stays) {
        for (int store = 0; store < members.size(); store++) {
            List<Integer> vehicles = members.get(store);
            for (int i : vehicles) {
                Stay stay = stays.get(i);
                for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod(); t++) {
                    stay.kw[t - stay.first] = storeKw[store][t] / vehicles.size();
                }
            }
        }
    }
}
