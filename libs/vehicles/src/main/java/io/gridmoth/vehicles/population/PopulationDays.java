package io.gridmoth.vehicles.population;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins a population's days into one fleet, whose energy at each midnight but the last is free. */
record PopulationDays(int periodsPerDay, double hours) {
    Fleet joined(List<Fleet> days) {
        Fleet first = days.get(0);
        int periods = days.size() * periodsPerDay;
        Fleet fleet;
        if (!first.groups().isEmpty()) {
            List<Fleet> groups = IntStream.range(0, first.groups().size())
                    .mapToObj(g ->
                            joined(days.stream().map(day -> day.groups().get(g)).toList()))
                    .toList();
            fleet = FleetGroups.combine(first.id(), groups, periods, hours);
        } else if (first.finalEnergyMwh() == null) {
            Series charge = row(days, Fleet::maxChargeMw);
            Series discharge = row(days, Fleet::maxDischargeMw);
            double[] mw = new double[periods];
            Arrays.setAll(mw, t -> charge.at(t) - discharge.at(t));
            fleet = Fleet.fixed(first.id(), mw, hours);
        } else {
            fleet = first.toBuilder()
                    .maxChargeMw(row(days, Fleet::maxChargeMw))
                    .maxDischargeMw(row(days, Fleet::maxDischargeMw))
                    .drivingMwh(row(days, Fleet::drivingMwh))
                    .minEnergyMwh(row(days, Fleet::minEnergyMwh))
                    .build();
        }
        return first.uncontrolledMw() == null ? fleet : fleet.withUncontrolledMw(row(days, Fleet::uncontrolledMw));
    }

    private Series row(List<Fleet> days, Function<Fleet, @Nullable Series> field) {
        return Series.of(days.stream()
                .flatMapToDouble(day ->
                        Arrays.stream(Objects.requireNonNull(field.apply(day)).toArray(periodsPerDay)))
                .toArray());
    }
}
