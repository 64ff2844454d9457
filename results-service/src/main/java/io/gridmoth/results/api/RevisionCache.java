package io.gridmoth.results.api;

import io.gridmoth.results.store.Revisions;
import io.gridmoth.results.store.StoredDay;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the JSON of recently served revisions, up to a total size. A revision never changes, so none goes stale. */
@Singleton
final class RevisionCache {
    private static final long MOST_BYTES = 16 << 20;

    private final Map<String, byte[]> cache = new LinkedHashMap<>(64, 0.75f, true);
    private final Revisions revisions;
    private long bytes;

    RevisionCache(Revisions revisions) {
        this.revisions = revisions;
    }

    /** The day's newest revision, marked if it is out of date; empty before the first. */
    Uni<Optional<byte[]>> of(StoredDay day) {
        String key = day.recordKey();
        if (key == null) {
            return Uni.createFrom().item(Optional.empty());
        }
        byte[] known = get(key);
        Uni<Optional<byte[]>> json = known != null
                ? Uni.createFrom().item(Optional.of(known))
                : revisions.schedule(day, day.revision()).map(found -> found.map(stored -> put(key, stored.json())));
        String status = day.status();
        return status == null ? json : json.map(found -> found.map(schedule -> outOfDate(schedule, status)));
    }

    private static byte[] outOfDate(byte[] schedule, String status) {
        byte[] mark = ("{\"outOfDate\":true,\"dayStatus\":" + status + ",").getBytes(StandardCharsets.UTF_8);
        byte[] marked = Arrays.copyOf(mark, mark.length + schedule.length - 1);
        System.arraycopy(schedule, 1, marked, mark.length, schedule.length - 1);
        return marked;
    }

    private synchronized byte @Nullable [] get(String key) {
        return cache.get(key);
    }

    private synchronized byte[] put(String key, byte[] json) {
        if (json.length <= MOST_BYTES / 2 && cache.putIfAbsent(key, json) == null) {
            bytes += json.length;
            for (var oldest = cache.values().iterator(); bytes > MOST_BYTES; oldest.remove()) {
                bytes -= oldest.next().length;
            }
        }
        return json;
    }
}
