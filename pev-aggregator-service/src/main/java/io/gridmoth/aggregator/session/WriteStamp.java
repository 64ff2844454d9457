package io.gridmoth.aggregator.session;

import io.gridmoth.events.log.Entry;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a fleet was made from, if it was made from sessions. It travels in the record's header, so that telling whether
 * the fleet is up to date takes no parsing.
 *
 * @param since the version of the last PUT or DELETE of the day, which set the sessions before it aside
 * @param context a digest of the day's periods and of what the day before leaves to it
 * @param digest identifies the aggregation; the header calls it {@code edition}
 */
public record WriteStamp(long since, int frozenPeriods, int context, String digest) {
    private static final Pattern HEADER =
            Pattern.compile("since=(\\d{1,18}) frozen=(\\d{1,4}) context=(\\d{1,9}) edition=(\\w+)");

    /** Null for a fleet that a user wrote. */
    public static @Nullable WriteStamp of(Entry fleet) {
        Matcher fields = HEADER.matcher(fleet.event().basis());
        return fields.lookingAt()
                ? new WriteStamp(
                        Long.parseLong(fields.group(1)),
                        Integer.parseInt(fields.group(2)),
                        Integer.parseInt(fields.group(3)),
                        fields.group(4))
                : null;
    }

    /** The version up to which sessions do not count for the day of this record. */
    public static long since(@Nullable Entry fleet) {
        if (fleet == null) {
            return 0;
        }
        WriteStamp stamp = of(fleet);
        return stamp == null ? fleet.version() : stamp.since();
    }

    public static int digest(Object... context) {
        return Math.floorMod(Arrays.toString(context).hashCode(), 1_000_000_000);
    }

    public String header() {
        return "since=" + since + " frozen=" + frozenPeriods + " context=" + context + " edition=" + digest;
    }
}
