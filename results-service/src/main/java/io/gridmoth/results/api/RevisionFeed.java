package io.gridmoth.results.api;

import io.gridmoth.results.store.Recorder;
import io.gridmoth.results.store.Revisions;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * The revisions in the order in which they were stored. Each follower reads from the database at its own pace, so a slow
 * one holds no memory, and what another replica stored comes as surely as what this one did.
 */
@Singleton
final class RevisionFeed {
    private static final int PAGE = 200;
    private static final long POLL_MS = 100;
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);

    private final Revisions revisions;
    private final Map<LongConsumer, Long> waiting = new ConcurrentHashMap<>();
    private final AtomicBoolean polling = new AtomicBoolean();

    RevisionFeed(Revisions revisions, Recorder recorder, Vertx vertx) {
        this.revisions = revisions;
        recorder.onStored(this::poll);
        vertx.setPeriodic(POLL_MS, timer -> poll());
    }

    /** Pages of revisions without end. An empty page comes first, and whenever there has been none for a while. */
    Multi<List<Revisions.Summary>> after(long sequence) {
        AtomicLong cursor = new AtomicLong(sequence);
        Multi<List<Revisions.Summary>> pages =
                Multi.createBy().repeating().uni(() -> next(cursor)).indefinitely();
        return Multi.createBy().concatenating().streams(Multi.createFrom().item(List.<Revisions.Summary>of()), pages);
    }

    private Uni<List<Revisions.Summary>> next(AtomicLong cursor) {
        return beyond(cursor.get())
                .chain(last -> revisions
                        .storedAfter(cursor.get(), PAGE)
                        // Revisions up to the last sequence that are not there have expired.
                        .invoke(page -> cursor.set(
                                page.isEmpty()
                                        ? last
                                        : page.get(page.size() - 1).sequence())))
                .onFailure()
                .recoverWithItem(List.of());
    }

    /** The last sequence, once it is known to be beyond the given one. Fails when it is time for a heartbeat. */
    private Uni<Long> beyond(long sequence) {
        return Uni.createFrom()
                .<Long>emitter(follower -> {
                    LongConsumer wake = follower::complete;
                    waiting.put(wake, sequence);
                    follower.onTermination(() -> waiting.remove(wake));
                })
                .ifNoItem()
                .after(HEARTBEAT)
                .fail();
    }

    private void poll() {
        if (!waiting.isEmpty() && polling.compareAndSet(false, true)) {
            revisions
                    .lastSequence()
                    .eventually(() -> polling.set(false))
                    .subscribe()
                    .with(this::wake, away -> {});
        }
    }

    private void wake(long sequence) {
        waiting.forEach((follower, cursor) -> {
            if (sequence > cursor) {
                follower.accept(sequence);
            }
        });
    }
}
