package io.gridmoth.events.log;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** Lets equal writes that arrive together run one after another, so that all but the first find nothing to change. */
public final class IdenticalWriteGate {
    private final Map<Object, CompletableFuture<Long>> running = new ConcurrentHashMap<>();

    /**
     * Runs a write once no equal one is running. If Kafka fails that one, this one fails too, without waiting again.
     *
     * @param content what is written and where
     * @param write compares with the log, appends if need be, and gives the version
     */
    public long inTurn(Object content, LongSupplier write) {
        CompletableFuture<Long> own = new CompletableFuture<>();
        for (var earlier = running.putIfAbsent(content, own);
                earlier != null;
                earlier = running.putIfAbsent(content, own)) {
            if (earlier.handle((version, failure) -> Optional.ofNullable(failure))
                            .join()
                            .orElse(null)
                    instanceof LogUnavailableException away) {
                throw away;
            }
        }
        try {
            return write.getAsLong();
        } catch (LogUnavailableException e) {
            own.completeExceptionally(e);
            throw e;
        } finally {
            running.remove(content);
            own.complete(0L);
        }
    }
}
