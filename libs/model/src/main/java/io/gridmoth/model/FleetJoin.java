package io.gridmoth.model;

import io.gridmoth.model.HorizonJoin.Match;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins the fleets of two horizons, as {@link DispatchCase#followedBy} describes. */
record FleetJoin(HorizonJoin join, double hours) {
    List<Fleet> fleets(List<Fleet> first, List<Fleet> second) {
        return HorizonJoin.match(first, second, Fleet::id, this::continues).stream()
                .map(this::fleet)
                .toList();
    }

    private boolean continues(Fleet first, Fleet second) {
        return first.groups().isEmpty()
                && second.groups().isEmpty()
                && !second.countsFromZero(join.secondPeriods())
                && first.chargeEfficiency() == second.chargeEfficiency()
                && first.dischargeEfficiency() == second.dischargeEfficiency()
                && first.dischargeCostPerMwh() == second.dischargeCostPerMwh()
                && Objects.equals(first.bus(), second.bus());
    }

    private Fleet fleet(Match<Fleet> match) {
        Fleet first = match.first();
        Fleet second = match.second();
        if (first == null) {
            return idleBefore(match.either().withId(match.id()));
        }
        return second == null ? idleAfter(first) : continued(first, second);
    }

    private Fleet idleAfter(Fleet fleet) {
        Function<Series, Series> held = limit -> join.series(limit, Series.constant(limit.at(join.firstPeriods() - 1)));
        return withPowers(new Match<>(fleet.id(), fleet, null))
                .minEnergyMwh(map(fleet.minEnergyMwh(), held))
                .maxEnergyMwh(map(fleet.maxEnergyMwh(), held))
                .groups(fleet.groups().stream().map(this::idleAfter).toList())
                .build();
    }

    private Fleet idleBefore(Fleet stated) {
        Fleet fleet = FleetGroups.headingForLimits(stated, join.secondPeriods(), hours);
        Function<Series, Series> waiting = limit -> join.series(Series.constant(fleet.initialEnergyMwh()), limit);
        return withPowers(new Match<>(fleet.id(), null, fleet))
                .minEnergyMwh(map(fleet.minEnergyMwh(), waiting))
                .maxEnergyMwh(map(fleet.maxEnergyMwh(), waiting))
                .groups(fleet.groups().stream().map(this::idleBefore).toList())
                .build();
    }

    private Fleet continued(Fleet first, Fleet second) {
        Fleet store = withPowers(new Match<>(first.id(), first, second))
                .finalEnergyMwh(second.finalEnergyMwh())
                .build();
        // No schedule moves the energy further than this, so a limit at that distance stands for none.
        double travelMwh = 0;
        for (int t = 0; t < join.periods(); t++) {
            travelMwh +=
                    Math.abs(EnergyReach.change(store, t, store.maxChargeMw().at(t), hours))
                            + Math.abs(EnergyReach.change(
                                    store, t, -store.maxDischargeMw().at(t), hours));
        }
        double start = first.initialEnergyMwh();
        Double between = first.finalEnergyMwh();
        return store.toBuilder()
                .minEnergyMwh(limit(first.minEnergyMwh(), between, second.minEnergyMwh(), start - travelMwh))
                .maxEnergyMwh(limit(first.maxEnergyMwh(), between, second.maxEnergyMwh(), start + travelMwh))
                .build();
    }

    private @Nullable Series limit(
            @Nullable Series first, @Nullable Double betweenMwh, @Nullable Series second, double noneMwh) {
        if (first == null && betweenMwh == null && second == null) {
            return null;
        }
        Series none = Series.constant(noneMwh);
        Series joined = join.series(Objects.requireNonNullElse(first, none), Objects.requireNonNullElse(second, none));
        if (betweenMwh == null) {
            return joined;
        }
        double[] mwh = joined.toArray(join.periods());
        mwh[join.firstPeriods() - 1] = betweenMwh;
        return Series.of(mwh);
    }

    private Fleet.Builder withPowers(Match<Fleet> fleet) {
        boolean known = (fleet.first() == null || fleet.first().uncontrolledMw() != null)
                && (fleet.second() == null || fleet.second().uncontrolledMw() != null);
        return fleet.either().toBuilder()
                .maxChargeMw(join.series(fleet, Fleet::maxChargeMw))
                .maxDischargeMw(join.series(fleet, Fleet::maxDischargeMw))
                .drivingMwh(join.series(fleet, Fleet::drivingMwh))
                .maxReserveMw(join.series(fleet, Fleet::maxReserveMw))
                .uncontrolledMw(
                        known ? join.series(fleet, side -> Objects.requireNonNull(side.uncontrolledMw())) : null);
    }

    private static @Nullable Series map(@Nullable Series limit, Function<Series, Series> change) {
        return limit == null ? null : change.apply(limit);
    }
}
