package io.gridmoth.optimizer.day;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.InvalidInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the log held about a day at one moment.
 *
 * @param system null if it is not known
 * @param entries the day's own, and those of the system that belong to no day
 * @param dayBefore the newest revision of the day before
 */
public record Day(
        DayId id,
        Systems.@Nullable Version system,
        List<Entry> entries,
        @Nullable Entry dayBefore,
        NextDay next) {
    private static final Set<Kind> INPUTS =
            EnumSet.of(Kind.SYSTEM, Kind.TELEMETRY, Kind.REQUEST, Kind.FORECAST, Kind.FLEET);

    public enum State {
        WAITING,
        SOLVING,
        CURRENT,
        FAILED
    }

    public static Day read(DayId id, Mirror mirror, Systems systems) {
        Systems.Version system = usable(systems, id.system());
        List<Entry> entries = new ArrayList<>(mirror.entries(id.system(), id.date()));
        entries.addAll(mirror.entries(id.system(), null, Kind.TELEMETRY));
        Entry systemEntry = system == null ? mirror.get(Systems.key(id.system())) : system.entry();
        if (systemEntry != null) {
            entries.add(systemEntry);
        }
        NextDay next = new NextDay(mirror.entries(id.system(), id.date().plusDays(1)));
        return new Day(id, system, entries, mirror.get(id.plusDays(-1).key(Kind.REVISION)), next);
    }

    /** A system record that is not valid counts as none, so its days wait for one that is. */
    public static Systems.@Nullable Version usable(Systems systems, String system) {
        try {
            return systems.find(system);
        } catch (InvalidInputException e) {
            return null;
        }
    }

    public List<Entry> entries(Kind kind) {
        return entries.stream().filter(entry -> entry.key().kind() == kind).toList();
    }

    public List<Entry> fleets() {
        return entries(Kind.FLEET).stream().filter(entry -> !entry.isRemoval()).toList();
    }

    public Set<String> fleetsOfSessions() {
        return fleets().stream()
                .filter(FleetRecord::isOfSessions)
                .map(entry -> entry.key().id())
                .collect(Collectors.toSet());
    }

    /** Whether the system looks ahead, and the next day has its inputs. */
    public boolean seesNextDay() {
        return system != null
                && system.document().solver().lookAheadHours() > 0
                && next.forecast().isComplete(system.system());
    }

    public @Nullable Entry revision() {
        return entries(Kind.REVISION).stream().findAny().orElse(null);
    }

    public long revisionNumber() {
        Entry revision = revision();
        return revision == null ? 0 : revision.version();
    }

    public Basis revisionBasis() {
        return Basis.of(revision());
    }

    /** The status that says why the present inputs have no revision, if there is one. */
    public @Nullable Entry standingStatus() {
        Entry status = statusAfterRevision();
        return status != null && triggersSince(Basis.of(status), true).isEmpty() ? status : null;
    }

    public List<String> waitingFor() {
        List<String> missing = new ArrayList<>();
        if (system == null) {
            missing.add("system");
        }
        DayForecast forecast = DayForecast.of(entries);
        if (!(system == null ? forecast.hasLoad() : forecast.isComplete(system.system()))) {
            missing.add(forecast.isEmpty() ? "forecast" : "load");
        }
        return missing;
    }

    public State state() {
        if (!waitingFor().isEmpty()) {
            return State.WAITING;
        }
        if (standingStatus() != null) {
            return State.FAILED;
        }
        return triggers().isEmpty() && revision() != null ? State.CURRENT : State.SOLVING;
    }

    /** Whether a revision or a status is due. */
    public boolean needsWork() {
        State state = state();
        return state == State.SOLVING || (state == State.WAITING && lastWrite() != null && standingStatus() == null);
    }

    /** When the day last got an input or a revision; null if it has neither. */
    public @Nullable Instant lastWrite() {
        return entries.stream()
                .filter(entry -> entry.key().date() != null && entry.key().kind() != Kind.STATUS)
                .map(Entry::writtenAt)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The writes that the newest revision does not reflect, and should. */
    public List<Trigger> triggers() {
        List<Trigger> triggers = triggersSince(revisionBasis(), false);
        if (revision() != null) {
            triggers.addAll(nextDayTriggers(revisionBasis()));
        }
        Entry status = statusAfterRevision();
        return triggers.isEmpty() && status != null ? triggersSince(Basis.of(status), true) : triggers;
    }

    public boolean hasChangedSince(Basis basis) {
        return !triggersSince(basis, false).isEmpty() || !nextDayTriggers(basis).isEmpty();
    }

    /** The basis of a revision or a status that is made from these entries. */
    public Basis basis() {
        Map<Kind, Long> positions = new EnumMap<>(Kind.class);
        for (Entry entry : entries) {
            if (INPUTS.contains(entry.key().kind())) {
                positions.merge(entry.key().kind(), entry.position(), Math::max);
            }
        }
        return new Basis(
                positions, Basis.of(dayBefore).end(), 0, revisionBasis().frozenPeriods(), next.basis());
    }

    /** The inputs' present versions, as a served schedule states them. */
    public ObjectNode versions() {
        ObjectNode json = Json.object();
        DayForecast forecast = DayForecast.of(entries);
        json.put("system", system == null ? null : Long.valueOf(system.entry().version()));
        json.put("forecast", forecast.isEmpty() ? null : Long.valueOf(forecast.version()));
        ObjectNode fleets = json.putObject("fleets");
        fleets().forEach(fleet -> fleets.put(fleet.key().id(), fleet.version()));
        return seesNextDay() ? json.set("next", next.versions(fleets())) : json;
    }

    private @Nullable Entry statusAfterRevision() {
        Entry revision = revision();
        return entries(Kind.STATUS).stream()
                .filter(status -> revision == null || status.position() > revision.position())
                .findAny()
                .orElse(null);
    }

    private List<Trigger> triggersSince(Basis basis, boolean unscheduled) {
        List<Trigger> triggers = new ArrayList<>();
        for (Entry entry : entries) {
            Kind kind = entry.key().kind();
            if (INPUTS.contains(kind) && entry.position() > basis.position(kind) && concerns(entry, unscheduled)) {
                triggers.add(Trigger.of(entry, latestAsOf(entry, basis)));
            }
        }
        if (dayBefore != null && startHasMoved(basis, dayBefore)) {
            triggers.add(new Trigger(
                    "dayBefore",
                    "",
                    dayBefore.version(),
                    dayBefore.event().asOf(),
                    dayBefore.writtenAt(),
                    dayBefore.trace()));
        }
        return triggers;
    }

    /** A day that is under way, or has frozen periods, has run from the start that it had. */
    private boolean startHasMoved(Basis basis, Entry before) {
        if (system == null || basis.frozenPeriods() > 0 || Basis.of(before).end() == basis.start()) {
            return false;
        }
        SystemDay calendar = system.day(id.date());
        Instant asOf = before.event().asOf();
        // Earlier releases left such days alone, and an upgrade must not solve them again.
        return asOf.isBefore(calendar.start())
                || (calendar.isOverAt(asOf) && Basis.of(before).next() != null);
    }

    private List<Trigger> nextDayTriggers(Basis basis) {
        if (system == null || system.document().solver().lookAheadHours() == 0) {
            return List.of();
        }
        SystemDay calendar = system.day(id.date());
        Entry revision = revision();
        Instant lastAsOf = revision == null ? Instant.MIN : revision.event().asOf();
        // A write for another day must not reopen this one's frozen periods.
        Instant earliest = basis.frozenPeriods() > 0 ? lastAsOf : Instant.MIN;
        return next.writesSince(basis.next())
                .filter(write -> !calendar.isOverAt(write.event().asOf())
                        || (basis.frozenPeriods() == 0
                                && (calendar.isOverAt(lastAsOf)
                                        || calendar.next()
                                                .isOverAt(write.event().asOf()))))
                .filter(write -> (seesNextDay() || sawNextDay()) && !isStoodInFor(write))
                .map(write -> Trigger.ofDayAfter(
                        write, Collections.max(List.of(write.event().asOf(), earliest))))
                .toList();
    }

    /** A day loses its inputs again when the market that stood in for its load is removed. */
    private boolean sawNextDay() {
        Entry revision = revision();
        return revision != null
                && revision.event().payload().tree("/schedule/inputs").has("next");
    }

    /** A fleet that runs past midnight holds the next day's sessions, and is published again when they change. */
    private boolean isStoodInFor(Entry write) {
        return write.key().kind() == Kind.FLEET
                && fleets().stream()
                        .anyMatch(own -> own.key().id().equals(write.key().id())
                                && NextDay.versionAhead(own).isNumber());
    }

    /** The latest of a write and those that it replaced, but for any that left this day alone because it was over. */
    private Instant latestAsOf(Entry entry, Basis basis) {
        Instant end = entry.key().date() == null && system != null
                ? system.day(id.date()).end()
                : Instant.MAX;
        return entry.asOfsAfter(basis.position(entry.key().kind()))
                .filter(end::isAfter)
                .max(Comparator.naturalOrder())
                .orElse(
                        entry.event().asOf().equals(end) && entry.key().kind() == Kind.TELEMETRY
                                ? end.minusMillis(1)
                                : entry.event().asOf());
    }

    /** The system and its telemetry leave alone a day that is over and had a schedule when they were written. */
    private boolean concerns(Entry entry, boolean unscheduled) {
        if (entry.key().date() != null) {
            return true;
        }
        if (system == null) {
            return entry.key().kind() == Kind.SYSTEM;
        }
        SystemDay calendar = system.day(id.date());
        Instant asOf = entry.event().asOf();
        if (entry.key().kind() == Kind.SYSTEM) {
            Entry revision = revision();
            return unscheduled
                    || revision == null
                    || !calendar.isOverAt(asOf)
                    || (revision.version() == 1 && entry.writtenAt().isBefore(revision.writtenAt()));
        }
        Duration period = Duration.ofMinutes(calendar.periodMinutes());
        Instant lastPeriod = calendar.end().minus(period);
        Telemetry measured =
                asOf.isAfter(calendar.end()) ? null : Telemetry.of(entry).orElse(null);
        if (measured == null || measured.at().isAfter(calendar.end())) {
            return false;
        }
        if (!asOf.isAfter(lastPeriod)) {
            return measured.at().isAfter(calendar.start().minus(period)) && !calendar.isOverAt(measured.at());
        }
        // Once the last period has begun, a measurement changes the day after, and here only what the starts cost.
        Entry revision = revision();
        return revision != null
                && measured.at().isAfter(lastPeriod)
                && LastPeriodSwitches.areIn(measured, system.system(), revision);
    }
}
