package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.validation.Limits;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.LookAhead;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A day's open periods and those that it looks ahead to, as one case without scenarios or a baseline for savings.
 *
 * @param repeated whether the periods ahead are a copy of the day, which only vehicles that stay overnight may see
 * @param spanning the fleets that carry energy across midnight
 * @param ofSessions the fleets that are made of charging sessions, on either day
 */
record LongCase(DispatchCase problem, boolean repeated, Set<String> spanning, Set<String> ofSessions) {
    /** Builds the look-ahead of one revision. */
    static final class Builder {
        private final Map<String, Fleet> overnight = new LinkedHashMap<>();
        private final Set<String> ofSessions = new HashSet<>();
        private final Day day;
        private final Systems.Version system;
        private final SystemDay calendar;
        private final DispatchCase whole;
        private final DispatchCase open;
        private final Dispatch done;
        private final int periodsAhead;
        private final double hours;

        /** @param done the frozen periods' dispatch */
        Builder(Day day, DispatchCase whole, DispatchCase open, Dispatch done) {
            this.day = day;
            this.system = Objects.requireNonNull(day.system());
            this.calendar = system.day(day.id().date());
            this.whole = whole;
            this.open = open;
            this.periodsAhead = calendar.periodsAhead(whole.solver().lookAheadHours());
            this.hours = whole.system().periodHours();
            this.done = done;
            ofSessions.addAll(day.fleetsOfSessions());
        }

        /**
         * Null if the day is solved alone.
         *
         * @param findings told why the next day's inputs could not be used
         */
        @Nullable
        LongCase build(List<Finding> findings) {
            if (periodsAhead > 0) {
                day.fleets().stream().filter(FleetRecord::isOfSessions).forEach(this::addIfOvernight);
            }
            if (periodsAhead == 0 || (open.periods() == 0 && overnight.isEmpty())) {
                return null;
            }
            try {
                if (day.seesNextDay()) {
                    return withNextInputs();
                }
            } catch (InvalidInputException e) {
                findings.add(MidnightFindings.unused("Its inputs do not fit. " + e.getMessage()));
            }
            return overnight.isEmpty() ? null : join(repeatedDay(), List.of(), Set.of(), true);
        }

        /** A record for other periods is about to be replaced, and until then the day's own fleet stands. */
        private void addIfOvernight(Entry entry) {
            int periods = whole.periods() + periodsAhead;
            FleetRecord.Ahead ahead = FleetRecord.ahead(entry);
            if (ahead != null && ahead.periods() == periods) {
                int frozen = whole.periods() - open.periods();
                overnight.put(entry.key().id(), FleetGroups.remaining(ahead.fleet(), frozen, periods, hours, done));
            }
        }

        private Forecast repeatedDay() {
            DayGrid grid = DayGrid.of(calendar.date(), calendar.zone(), calendar.periodMinutes());
            return LookAhead.repeated(whole.forecast(), grid, periodsAhead);
        }

        private LongCase withNextInputs() {
            List<Entry> records = day.next().fleets().stream()
                    .filter(entry -> !overnight.containsKey(entry.key().id()))
                    .toList();
            DispatchCase next = DayInputs.read(
                    day.id().system(),
                    system.document(),
                    calendar.next(),
                    day.next().forecast(),
                    records);
            records.stream()
                    .filter(FleetRecord::isOfSessions)
                    .forEach(entry -> ofSessions.add(idAhead(entry.key().id())));
            Set<String> spanning = new HashSet<>();
            List<Fleet> fleets = next.fleets().stream()
                    .map(fleet -> afterMidnight(fleet, next.periods(), spanning))
                    .toList();
            return join(next.forecast(), fleets, spanning, false);
        }

        /** The next day's fleet as its own revision will start it, under the day's id only if it is to be joined. */
        private Fleet afterMidnight(Fleet next, int periods, Set<String> spanning) {
            Fleet stated = store(whole, next.id());
            Fleet rest = store(open, next.id());
            Fleet apart = next.withId(idAhead(next.id()));
            if (stated == null || rest == null || !next.groups().isEmpty()) {
                return apart;
            }
            Double knownMwh = open.periods() == 0 ? Double.valueOf(rest.initialEnergyMwh()) : rest.finalEnergyMwh();
            StoreEnd end = StoreEnd.of(stated, whole.periods(), Objects.requireNonNullElse(knownMwh, 0.0), 0);
            if (knownMwh != null || !end.passesTo(next, periods)) {
                return FleetEnergy.reachable(
                        apart.withInitialEnergyMwh(end.startOf(next, periods)), periods, hours, new ArrayList<>());
            }
            spanning.add(next.id());
            // One store has one efficiency, wear and bus. Its initial energy is not used, and 0 would mark a count.
            return next.toBuilder()
                    .chargeEfficiency(rest.chargeEfficiency())
                    .dischargeEfficiency(rest.dischargeEfficiency())
                    .dischargeCostPerMwh(rest.dischargeCostPerMwh())
                    .bus(rest.bus())
                    .initialEnergyMwh(1)
                    .build();
        }

        private LongCase join(Forecast next, List<Fleet> nextFleets, Set<String> stores, boolean repeated) {
            List<Fleet> own = open.fleets().stream()
                    .filter(fleet -> open.periods() > 0 && !overnight.containsKey(fleet.id()))
                    .toList();
            DispatchCase both = open.withForecast(open.forecast().withoutScenarios())
                    .withFleets(own)
                    .followedBy(next.withoutScenarios(), nextFleets);
            Set<String> spanning = new HashSet<>(stores);
            spanning.addAll(overnight.keySet());
            // A case that is too large, or that holds a limit which a unit cannot reach from today, is valid if
            // shorter.
            for (int ahead = periodsAhead; ; ahead /= 2) {
                DispatchCase problem = firstPeriods(both, stores, open.periods() + ahead);
                try {
                    CaseValidator.validate(problem);
                    return new LongCase(problem, repeated, spanning, ofSessions);
                } catch (InvalidInputException e) {
                    if (ahead == 1) {
                        throw e;
                    }
                }
            }
        }

        private DispatchCase firstPeriods(DispatchCase both, Set<String> stores, int kept) {
            List<Fleet> fleets = new ArrayList<>();
            for (Fleet fleet : both.fleets()) {
                Fleet reachable = stores.contains(fleet.id())
                        ? FleetEnergy.reachable(fleet, both.periods(), hours, new ArrayList<>())
                        : fleet;
                fleets.add(firstPeriods(reachable, kept, both.periods()));
            }
            for (Fleet fleet : overnight.values()) {
                fleets.add(firstPeriods(fleet, kept, open.periods() + periodsAhead));
            }
            fleets.replaceAll(fleet -> fleet.withUncontrolledMw(null));
            return both.withForecast(both.forecast().slice(0, kept)).withFleets(fleets);
        }

        private Fleet firstPeriods(Fleet fleet, int kept, int periods) {
            if (kept == periods || !fleet.groups().isEmpty()) {
                return LookAhead.cut(fleet, kept, periods, hours, null);
            }
            Fleet asGroup = FleetGroups.combine(fleet.id(), List.of(fleet), periods, hours);
            return LookAhead.cut(asGroup, kept, periods, hours, null).groups().get(0);
        }

        private static @Nullable Fleet store(DispatchCase problem, String id) {
            return problem.fleets().stream()
                    .filter(fleet -> fleet.id().equals(id) && fleet.groups().isEmpty())
                    .findAny()
                    .orElse(null);
        }

        /** The same in every revision, so that each can start from the one before. */
        private static String idAhead(String id) {
            String named = id + " (next day)";
            return named.length() <= Limits.ID_LENGTH
                    ? named
                    : UUID.nameUUIDFromBytes(id.getBytes(StandardCharsets.UTF_8))
                            .toString();
        }
    }
}
