package io.gridmoth.aggregator.session;

import io.gridmoth.events.log.Entry;
import java.util.Arrays;
import java.util.Objects;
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
 * @param nextDay null if no vehicle stays past midnight
 * @param pooling null if each kind of vehicle has its own group
 */
public record WriteStamp(
        long since,
        int frozenPeriods,
        int context,
        String digest,
        @Nullable NextDay nextDay,
        @Nullable Pooling pooling) {
    private static final Pattern HEADER =
            Pattern.compile("since=(\\d{1,18}) frozen=(\\d{1,4}) context=(\\d{1,9}) edition=(\\w+)"
                    + "(?: next=(\\d{1,18}) ahead=(\\d{1,4}) held=(true|false))?"
                    + "(?: forecast=(\\d{1,18}) prices=(\\d{1,9}))?");

    /**
     * @param version of the newest write about the next day
     * @param lookAheadPeriods that the system asked for
     * @param held whether the vehicles that stay overnight were held to their plans
     */
    public record NextDay(long version, int lookAheadPeriods, boolean held) {}

    /** The forecasts around whose prices the vehicles were pooled. */
    public record Pooling(long forecastVersion, int pricesDigest) {}

    /** Null for a fleet that a user wrote. */
    public static @Nullable WriteStamp of(Entry fleet) {
        Matcher fields = HEADER.matcher(fleet.event().basis());
        return fields.lookingAt()
                ? new WriteStamp(
                        Long.parseLong(fields.group(1)),
                        Integer.parseInt(fields.group(2)),
                        Integer.parseInt(fields.group(3)),
                        fields.group(4),
                        fields.group(5) == null
                                ? null
                                : new NextDay(
                                        Long.parseLong(fields.group(5)),
                                        Integer.parseInt(fields.group(6)),
                                        Boolean.parseBoolean(fields.group(7))),
                        fields.group(8) == null
                                ? null
                                : new Pooling(Long.parseLong(fields.group(8)), Integer.parseInt(fields.group(9))))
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

    /** Whether publishing the other would tell the optimizer nothing new. */
    public boolean isOfSameFleet(WriteStamp other) {
        return digest.equals(other.digest) && Objects.equals(nextDay, other.nextDay);
    }

    public String header() {
        return "since=" + since + " frozen=" + frozenPeriods + " context=" + context + " edition=" + digest
                + (nextDay == null
                        ? ""
                        : " next=" + nextDay.version + " ahead=" + nextDay.lookAheadPeriods + " held=" + nextDay.held)
                + (pooling == null ? "" : " forecast=" + pooling.forecastVersion + " prices=" + pooling.pricesDigest);
    }
}
