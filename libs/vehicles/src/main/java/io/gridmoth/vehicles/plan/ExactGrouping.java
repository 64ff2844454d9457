package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One store for each set of vehicles with equal limits. Nothing is lost. */
final class ExactGrouping implements Grouping {
    private final List<Stay> stays;
    private final List<List<Integer>> members;
    private final List<Fleet> stores = new ArrayList<>();

    private ExactGrouping(List<Stay> stays, Map<StayLimits, List<Integer>> kinds, int periods) {
        this.stays = stays;
        this.members = List.copyOf(kinds.values());
        kinds.forEach((limits, vehicles) ->
                stores.add(limits.asStore(Integer.toString(stores.size() + 1), vehicles.size(), periods)));
    }

    /** Empty if there are too many kinds of vehicle. */
    static Optional<Grouping> of(List<Stay> stays, int periods, int mostStores) {
        Map<StayLimits, List<Integer>> kinds = new LinkedHashMap<>();
        for (int i = 0; i < stays.size() && kinds.size() <= mostStores; i++) {
            StayLimits limits = stays.get(i).limits;
            if (!limits.leavesNoChoice()) {
                kinds.computeIfAbsent(limits, key -> new ArrayList<>()).add(i);
            }
        }
        return kinds.size() > mostStores ? Optional.empty() : Optional.of(new ExactGrouping(stays, kinds, periods));
    }

    @Override
    public List<Fleet> stores() {
        return stores;
    }

    @Override
    public void share(double[][] storeKw, double[][] profiles) {
        for (int store = 0; store < members.size(); store++) {
            List<Integer> vehicles = members.get(store);
            for (int i : vehicles) {
                Stay stay = stays.get(i);
                for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod(); t++) {
                    profiles[i][t - stay.first] = storeKw[store][t] / vehicles.size();
                }
            }
        }
    }

    @Override
    public void removeFrom(double[] totalKw) {
        for (List<Integer> vehicles : members) {
            for (int i : vehicles) {
                Stay stay = stays.get(i);
                for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod(); t++) {
                    totalKw[t] -= stay.kw[t - stay.first];
                }
            }
        }
    }
}
