package io.gridmoth.aggregator.plan;

import io.gridmoth.events.log.Entry;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Writes that a published fleet does not reflect yet. There is at least one. */
final class PendingWrites {
    private final List<Entry> newestFirst;

    PendingWrites(Collection<Entry> writes) {
        newestFirst = writes.stream()
                .sorted(Comparator.comparingLong(Entry::position).reversed())
                .toList();
    }

    /** The latest instant that any of them speaks for. */
    Instant asOf() {
        return newestFirst.stream()
                .map(entry -> entry.event().asOf())
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    Instant firstWrittenAt() {
        return newestFirst.get(newestFirst.size() - 1).writtenAt();
    }

    Instant lastWrittenAt() {
        return newestFirst.get(0).writtenAt();
    }

    /** As in {@link Entry}, newest first. */
    List<String> traces() {
        return newestFirst.stream().map(Entry::trace).toList();
    }
}
