package io.gridmoth.events.log;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The entry that counts for each key. The rules depend on the log's order alone, so every process that reads the log
 * comes to the same entries.
 */
final class LatestEntryIndex {
    private final NavigableMap<String, Entry> slots = new TreeMap<>();

    /** Slots whose entry is not the last record of its key, so that compaction would lose it. */
    private final Set<String> shadowed = new HashSet<>();

    /** Returns whether the entry changed anything. */
    synchronized boolean put(Entry entry) {
        String slot = entry.key().slot();
        Entry present = slots.get(slot);
        if (present != null && present.position() == entry.position()) {
            shadowed.remove(slot);
            return false;
        }
        if (present != null && !beats(entry, present)) {
            shadow(entry.key());
            return false;
        }
        shadowed.remove(slot);
        if (entry.key().kind() == Kind.REVISION && entry.isRemoval()) {
            slots.remove(slot);
        } else {
            slots.put(slot, present == null ? entry : entry.replacing(present));
        }
        return true;
    }

    /** Of two replicas that publish the same revision number, the first wins. Otherwise the newest record does. */
    private static boolean beats(Entry entry, Entry present) {
        return entry.key().kind() == Kind.REVISION
                ? entry.version() > present.version()
                : entry.version() >= present.version() && entry.position() > present.position();
    }

    /** Applies a tombstone that was meant for the entry at a position, and returns whether it changed anything. */
    synchronized boolean erase(Key key, long position) {
        Entry present = slots.get(key.slot());
        if (present == null || !present.key().equals(key)) {
            return false;
        }
        if (present.position() > position) {
            shadowed.add(key.slot());
            return false;
        }
        shadowed.remove(key.slot());
        slots.remove(key.slot());
        return true;
    }

    /** Notes that a record of this key was passed over. */
    synchronized void shadow(Key key) {
        Entry present = slots.get(key.slot());
        if (present != null && present.key().equals(key)) {
            shadowed.add(key.slot());
        }
    }

    synchronized List<Entry> shadowed() {
        return shadowed.stream().map(slots::get).filter(Objects::nonNull).toList();
    }

    synchronized @Nullable Entry get(Key key) {
        return slots.get(key.slot());
    }

    /** The entries whose keys start with a prefix that ends in a slash. */
    synchronized List<Entry> under(String prefix) {
        String end = prefix.substring(0, prefix.length() - 1) + (char) ('/' + 1);
        return List.copyOf(slots.subMap(prefix, end).values());
    }

    synchronized List<String> systems() {
        List<String> systems = new ArrayList<>();
        for (String slot = slots.ceilingKey(""); slot != null; ) {
            String system = slot.substring(0, slot.indexOf('/'));
            systems.add(system);
            slot = slots.ceilingKey(system + (char) ('/' + 1));
        }
        return systems;
    }

    synchronized int size() {
        return slots.size();
    }
}
