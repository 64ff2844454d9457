package io.gridmoth.aggregator.session;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One fleet's sessions and their readings: its writes, applied in the log's order, and sorted into days. */
public final class FleetSessions {
    private static final Logger LOG = Logger.getLogger(FleetSessions.class);

    /** A session, with the version and the {@code asOf} of the write that last stated it. */
    public record Held(Session session, long version, Instant asOf) {}

    private static final class Day {
        final Map<String, Held> sessions = new HashMap<>();

        /** Each session's latest that was taken on this day. */
        final Map<String, Reading> readings = new HashMap<>();

        final NavigableMap<Long, Entry> writes = new TreeMap<>();
        final NavigableMap<Long, Entry> ownWrites = new TreeMap<>();
    }

    private final ZoneId zone;
    private final Map<String, Held> sessions = new HashMap<>();
    private final NavigableMap<LocalDate, Day> days = new TreeMap<>();
    private final Map<Key, Entry> writes = new LinkedHashMap<>();
    private long version;

    FleetSessions(ZoneId zone) {
        this.zone = zone;
    }

    public synchronized @Nullable Held find(String id) {
        return sessions.get(id);
    }

    /** The days that any write has touched, in order. */
    public synchronized List<LocalDate> days() {
        return List.copyOf(days.keySet());
    }

    /** The writes after a version that touched a day. */
    public synchronized List<Entry> writesAfter(LocalDate date, long version) {
        Day day = days.get(date);
        return day == null
                ? List.of()
                : List.copyOf(day.writes.tailMap(version, false).values());
    }

    /** The same, less those that came after the day and are about stays that reach into the day on which they came. */
    public synchronized List<Entry> ownWritesAfter(LocalDate date, long version) {
        Day day = days.get(date);
        return day == null
                ? List.of()
                : List.copyOf(day.ownWrites.tailMap(version, false).values());
    }

    /** Every session, in no order. */
    public synchronized List<Session> sessions() {
        return sessions.values().stream().map(Held::session).toList();
    }

    /** Each session's latest reading of a day. */
    public synchronized List<Reading> readings(LocalDate date) {
        Day day = days.get(date);
        return day == null ? List.of() : List.copyOf(day.readings.values());
    }

    /** The version of the newest write that touched a day; 0 if none did. */
    public synchronized long version(LocalDate date) {
        Day day = days.get(date);
        return day == null ? 0 : day.writes.lastKey();
    }

    /** A day's sessions that were stated after a version. */
    public synchronized List<Session> sessions(LocalDate date, long after) {
        Day day = days.get(date);
        return day == null
                ? List.of()
                : day.sessions.values().stream()
                        .filter(held -> held.version() > after)
                        .map(Held::session)
                        .toList();
    }

    /**
     * The oldest writes, up to the first that is recent or touches a day still in use. A write cannot go before an
     * older one, or what it replaced would come back.
     */
    public synchronized List<Entry> expired(Instant writtenBefore, Predicate<LocalDate> inUse) {
        long firstInUse = days.entrySet().stream()
                .filter(day -> inUse.test(day.getKey()))
                .mapToLong(day -> day.getValue().writes.firstKey())
                .min()
                .orElse(Long.MAX_VALUE);
        return writes.values().stream()
                .takeWhile(entry ->
                        entry.position() < firstInUse && entry.writtenAt().isBefore(writtenBefore))
                .toList();
    }

    /** The version of the newest write; 0 if there is none. */
    public synchronized long version() {
        return version;
    }

    public List<LocalDate> daysOf(Session session) {
        return session.days(zone);
    }

    /** Whether a reading is neither a repeat nor older than its session's latest of that day. */
    synchronized boolean isNews(Reading reading) {
        Held held = sessions.get(reading.session());
        Day day = held == null ? null : days.get(dateOf(reading, held.session()));
        Reading latest = day == null ? null : day.readings.get(reading.session());
        return latest == null || (!reading.equals(latest) && !reading.at().isBefore(latest.at()));
    }

    /** A reading leaves alone the days that are over. */
    synchronized boolean correctsPlans(Reading reading, Instant asOf) {
        Held held = sessions.get(reading.session());
        return held != null && !lastDayOf(held.session()).isBefore(LocalDate.ofInstant(asOf, zone));
    }

    /**
     * Takes in what the log now holds under a key, which is null if it was erased.
     *
     * @return false if the write is out of order, so that all writes must be applied anew
     */
    synchronized boolean follow(Key key, @Nullable Entry entry) {
        if (writes.containsKey(key) == (entry != null)) {
            return true;
        }
        if (entry != null && entry.position() > version) {
            apply(entry);
        } else if (entry == null && writes.keySet().iterator().next().equals(key)) {
            forget(Objects.requireNonNull(writes.remove(key)));
        } else {
            return false;
        }
        return true;
    }

    synchronized boolean isEmpty() {
        return writes.isEmpty();
    }

    private void apply(Entry entry) {
        SessionWrite write = read(entry);
        writes.put(entry.key(), entry);
        version = entry.position();
        write.cancelled().forEach(id -> remove(id, null, entry));
        for (Session session : write.sessions()) {
            remove(session.id(), session, entry);
            Held held = new Held(session, entry.position(), entry.event().asOf());
            sessions.put(session.id(), held);
            touch(session, entry).forEach(day -> day.sessions.put(session.id(), held));
        }
        write.readings().forEach(reading -> apply(reading, entry));
    }

    private void apply(Reading reading, Entry entry) {
        Held held = sessions.get(reading.session());
        if (held == null || !reading.faults(held.session()).isEmpty() || !isNews(reading)) {
            return;
        }
        LocalDate taken = dateOf(reading, held.session());
        Objects.requireNonNull(days.get(taken)).readings.put(reading.session(), reading);
        LocalDate today = LocalDate.ofInstant(entry.event().asOf(), zone);
        for (LocalDate date : daysOf(held.session())) {
            if (!date.isBefore(taken) && !date.isBefore(today)) {
                record(date, entry, true);
            }
        }
    }

    private void forget(Entry oldest) {
        for (Session session : read(oldest).sessions()) {
            if (sessions.remove(
                    session.id(),
                    new Held(session, oldest.position(), oldest.event().asOf()))) {
                for (LocalDate date : daysOf(session)) {
                    Day day = Objects.requireNonNull(days.get(date));
                    day.sessions.remove(session.id());
                    day.readings.remove(session.id());
                }
            }
        }
        for (Day day : days.values()) {
            day.writes.remove(oldest.position());
            day.ownWrites.remove(oldest.position());
        }
        days.values().removeIf(day -> day.writes.isEmpty());
    }

    /** A session keeps the readings that fit its successor, which is null if it is cancelled. */
    private void remove(String id, @Nullable Session successor, Entry entry) {
        Held held = sessions.remove(id);
        for (Day day : held == null ? List.<Day>of() : touch(held.session(), entry)) {
            day.sessions.remove(id);
            day.readings.computeIfPresent(
                    id,
                    (key, reading) ->
                            successor != null && reading.faults(successor).isEmpty() ? reading : null);
        }
    }

    private List<Day> touch(Session session, Entry entry) {
        List<LocalDate> dates = daysOf(session);
        LocalDate today = LocalDate.ofInstant(entry.event().asOf(), zone);
        return dates.stream()
                .map(date -> record(date, entry, !date.isBefore(today) || !dates.contains(today)))
                .toList();
    }

    private Day record(LocalDate date, Entry entry, boolean own) {
        Day day = days.computeIfAbsent(date, key -> new Day());
        day.writes.put(entry.position(), entry);
        if (own) {
            day.ownWrites.put(entry.position(), entry);
        }
        return day;
    }

    private LocalDate dateOf(Reading reading, Session session) {
        Instant last = session.departure().minusNanos(1);
        Instant at = Collections.max(List.of(session.arrival(), Collections.min(List.of(reading.at(), last))));
        return LocalDate.ofInstant(at, zone);
    }

    private LocalDate lastDayOf(Session session) {
        return LocalDate.ofInstant(session.departure().minusNanos(1), zone);
    }

    private static SessionWrite read(Entry entry) {
        try {
            return SessionWrite.read(entry.tree());
        } catch (IllegalArgumentException e) {
            LOG.warnf("The sessions in %s are passed over: %s", entry.key(), e.getMessage());
            return new SessionWrite(List.of(), List.of());
        }
    }
}
