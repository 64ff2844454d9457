package io.gridmoth.events.log;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A log that is its own mirror, for running the services' logic in one process without Kafka. Positions, versions and
 * the limit on a record's size are Kafka's. Listeners run on the writer's thread, before its call returns.
 */
public final class MemoryLog extends Mirror implements EventLog {
    private final Map<List<Object>, Long> ends = new HashMap<>();
    private final Clock clock;

    public MemoryLog(Clock clock) {
        this.clock = clock;
    }

    @Override
    public synchronized long append(Event event) {
        event.requireRecordSize();
        Entry entry = new Entry(event, nextPosition(event.key()), clock.instant());
        if (index.put(entry)) {
            tellListeners(entry.key());
        }
        return entry.version();
    }

    @Override
    public synchronized void erase(Entry entry) {
        nextPosition(entry.key());
        if (index.erase(entry.key(), entry.position())) {
            tellListeners(entry.key());
        }
    }

    @Override
    public void catchUp(String system) {}

    @Override
    public void catchUp() {}

    /** How many records were ever written. It stops rising when the services have come to rest. */
    public synchronized long written() {
        return ends.values().stream().mapToLong(Long::longValue).sum();
    }

    private long nextPosition(Key key) {
        return ends.merge(List.of(key.system(), key.kind().topic()), 1L, Long::sum);
    }
}
