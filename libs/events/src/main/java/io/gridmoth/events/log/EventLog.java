package io.gridmoth.events.log;

/** Appends records. A call blocks until the log has the record for good. */
public interface EventLog {
    /**
     * Returns the event's version.
     *
     * @throws LogUnavailableException if the log does not confirm it
     */
    long append(Event event);

    /** Removes an entry for good. A write to its key that comes in between is kept. */
    void erase(Entry entry);
}
