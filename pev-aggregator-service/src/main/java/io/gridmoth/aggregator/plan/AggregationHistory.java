package io.gridmoth.aggregator.plan;

import io.gridmoth.vehicles.plan.Aggregation;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What this process remembers of one fleet's day. Losing it costs at most one more revision. */
final class AggregationHistory {
    /** Enough for the solves that may be in hand while newer fleets are published. */
    private static final int MOST_KEPT = 8;

    private final Deque<SoftReference<Aggregation>> kept = new ArrayDeque<>();

    /** The revision that was looked at last, and the digest of the aggregation that it scheduled. */
    long seenRevision;

    String scheduledDigest = "";

    /** Whether that revision could not be split although it has the published fleet, or has fewer frozen periods than that. */
    boolean mismatched;

    /** A context that turned out to give the published fleet again. */
    int unchangedContext = -1;

    /** The newest version of the forecasts whose prices are known to be in the published fleet. */
    long seenForecast;

    /** Whether the vehicles are pooled without discharge, because a schedule in which they gave way could not be split. */
    boolean withoutDischarge;

    final Repeats regroupings = new Repeats();
    final Repeats retries = new Repeats();

    void add(Aggregation aggregation) {
        kept.addFirst(new SoftReference<>(aggregation));
        if (kept.size() > MOST_KEPT) {
            kept.removeLast();
        }
    }

    /** The aggregation that a schedule was made for. Older ones can have no further schedule, and are dropped. */
    @Nullable
    Aggregation scheduled(String digest) {
        for (SoftReference<Aggregation> reference : List.copyOf(kept)) {
            Aggregation aggregation = reference.get();
            if (aggregation != null && aggregation.digest().equals(digest)) {
                while (kept.getLast() != reference) {
                    kept.removeLast();
                }
                return aggregation;
            }
        }
        return null;
    }

    /** Counts how often something is done for the same inputs. */
    static final class Repeats {
        private Object inputs = "";
        private int count;

        /** The times before this one. */
        int count(Object presentInputs) {
            count = presentInputs.equals(inputs) ? count + 1 : 0;
            inputs = presentInputs;
            return count;
        }
    }
}
