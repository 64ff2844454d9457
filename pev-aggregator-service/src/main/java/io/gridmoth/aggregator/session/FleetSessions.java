package io.gridmoth.aggregator.session;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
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

/** One fleet's sessions: its writes, applied in the log's order, and sorted into days. */
public final class FleetSessions {
    private static final Logger LOG = Logger.getLogger(FleetSessions.class);

    /** A session, with the version of the write that last stated it. */
    public record Held(Session session, long version) {}

    /**
     * The writes to a day that came after some version: the newest version, and the latest instant spoken for.
     *
     * @param forLaterDays whether each came after the day, and is about stays that reach into the day on which it came
     * @param traces as in {@link Entry}, newest first
     */
    public record Writes(
            long version,
            Instant asOf,
            Instant firstWrittenAt,
            Instant lastWrittenAt,
            boolean forLaterDays,
            List<String> traces) {}

    private static final class Day {
        final Map<String, Held> sessions = new HashMap<>();
        final NavigableMap<Long, Entry> writes = new TreeMap<>();
        long newestOwnWrite;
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

    /** Null if no write after that version touched the day. */
    public synchronized @Nullable Writes writesAfter(LocalDate date, long version) {
        Day day = days.get(date);
        if (day == null || day.writes.lastKey() <= version) {
            return null;
        }
        NavigableMap<Long, Entry> newer = day.writes.tailMap(version, false);
        Instant asOf = newer.values().stream()
                .map(entry -> entry.event().asOf())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new Writes(
                newer.lastKey(),
                asOf,
                newer.firstEntry().getValue().writtenAt(),
                newer.lastEntry().getValue().writtenAt(),
                day.newestOwnWrite <= version,
                newer.descendingMap().values().stream().map(Entry::trace).toList());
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

    synchronized long version() {
        return version;
    }

    List<LocalDate> daysOf(Session session) {
        return session.days(zone);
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
        write.cancelled().forEach(id -> remove(id, entry));
        for (Session session : write.sessions()) {
            remove(session.id(), entry);
            Held held = new Held(session, entry.position());
            sessions.put(session.id(), held);
            touch(session, entry).forEach(day -> day.sessions.put(session.id(), held));
        }
    }

    private void forget(Entry oldest) {
        for (Session session : read(oldest).sessions()) {
            if (sessions.remove(session.id(), new Held(session, oldest.position()))) {
                daysOf(session)
                        .forEach(date ->
                                Objects.requireNonNull(days.get(date)).sessions.remove(session.id()));
            }
        }
        days.values().forEach(day -> day.writes.remove(oldest.position()));
        days.values().removeIf(day -> day.writes.isEmpty());
    }

    private void remove(String id, Entry entry) {
        Held held = sessions.remove(id);
        if (held != null) {
            touch(held.session(), entry).forEach(day -> day.sessions.remove(id));
        }
    }

    private List<Day> touch(Session session, Entry entry) {
        List<LocalDate> dates = daysOf(session);
        LocalDate today = LocalDate.ofInstant(entry.event().asOf(), zone);
        List<Day> touched = new ArrayList<>();
        for (LocalDate date : dates) {
            Day day = days.computeIfAbsent(date, key -> new Day());
            day.writes.put(entry.position(), entry);
            if (!date.isBefore(today) || !dates.contains(today)) {
                day.newestOwnWrite = entry.position();
            }
            touched.add(day);
        }
        return touched;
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
