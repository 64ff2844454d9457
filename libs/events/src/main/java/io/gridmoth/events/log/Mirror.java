package io.gridmoth.events.log;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * This process's copy of the log's present entries, for every system, so that any replica can answer any request and
 * take over from another at once.
 */
public abstract class Mirror {
    private static final Logger LOG = Logger.getLogger(Mirror.class);

    final LatestEntryIndex index = new LatestEntryIndex();
    private final List<Consumer<Key>> listeners = new CopyOnWriteArrayList<>();

    Mirror() {}

    /**
     * Blocks until the mirror has every record of a system that Kafka had confirmed when the call began. Call it before
     * reading for a request or a decision, and never from a listener.
     *
     * @throws LogUnavailableException if Kafka does not answer, or the mirror is too far behind
     */
    public abstract void catchUp(String system);

    /** As {@link #catchUp(String)}, for all systems. */
    public abstract void catchUp();

    /** The entry of a key, which may be a removal. For a revision's key, with any id, it is the day's newest. */
    public @Nullable Entry get(Key key) {
        return index.get(key);
    }

    /** All entries of a system, as they were at one moment, in the order of their keys. */
    public List<Entry> entries(String system) {
        return index.under(system + "/");
    }

    /** The entries of one day, or with a null date those that belong to no day. */
    public List<Entry> entries(String system, @Nullable LocalDate date) {
        return index.under(Key.prefix(system, date));
    }

    public List<Entry> entries(String system, @Nullable LocalDate date, Kind kind) {
        return index.under(Key.prefix(system, date) + kind.label() + "/");
    }

    /** Every system that has an entry of any kind. */
    public List<String> systems() {
        return index.systems();
    }

    /** Tells a listener of each key that changes from now on. It runs on the mirror's thread, so it must be quick. */
    public void onChange(Consumer<Key> listener) {
        listeners.add(listener);
    }

    final void tellListeners(Key key) {
        for (Consumer<Key> listener : listeners) {
            try {
                listener.accept(key);
            } catch (RuntimeException e) {
                LOG.errorf(e, "A listener failed on %s", key);
            }
        }
    }
}
