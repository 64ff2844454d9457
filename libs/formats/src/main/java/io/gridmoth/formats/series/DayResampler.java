package io.gridmoth.formats.series;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.formats.series.SeriesQuery.Fill;
import io.gridmoth.formats.series.SeriesQuery.Negative;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a day's periods from intervals: one value for each time, no gap, and each period's mean over time. */
final class DayResampler {
    /** A standing turbine draws about a hundredth of its rating, and a farm's peak over a few days is often lower. */
    private static final double SMALL_SHARE_OF_PEAK = 0.05;

    private static final double SMALL_WITHOUT_PEAK_MW = 1;
    private static final int LISTED_GAPS = 8;

    /** What the source can add to a refusal. */
    interface Advice {
        /** How to choose between the values on two lines that are for the same time. */
        String onConflict(long line, long otherLine);

        String onGap();

        InvalidInputException onEmptyDay();
    }

    private final SeriesQuery query;
    private final LocalDay day;
    private final Advice advice;
    private final List<String> warnings;

    DayResampler(SeriesQuery query, Advice advice, List<String> warnings) {
        this.query = query;
        this.day = LocalDay.of(query);
        this.advice = advice;
        this.warnings = warnings;
    }

    DayValues values(List<Interval> found) {
        List<Interval> all = distinct(found);
        List<Interval> own = all.stream().filter(day::overlaps).toList();
        if (own.isEmpty()) {
            throw advice.onEmptyDay();
        }
        int minutes = periodMinutes(own);
        List<Interval> whole = withoutGaps(query.prices ? all : withoutSmallNegatives(all));
        double[] means = new double[(int) (day.seconds() / (minutes * 60))];
        long length = minutes * 60L;
        for (Interval interval : whole) {
            long from = Math.max(interval.start(), day.start());
            while (from < Math.min(interval.end(), day.end())) {
                int period = (int) ((from - day.start()) / length);
                long to = Math.min(interval.end(), day.start() + (period + 1) * length);
                means[period] += interval.value() * ((double) (to - from) / length);
                from = to;
            }
        }
        if (!Arrays.stream(means).allMatch(value -> Math.abs(value) <= Limits.QUANTITY)) {
            throw new InvalidInputException(
                    "",
                    "A value is beyond the limit of " + plain(Limits.QUANTITY) + " " + query.unitName()
                            + ". Give its unit with " + query.style.phrase("unit") + ".");
        }
        Arrays.setAll(means, period -> tidied(means[period]));
        return new DayValues(minutes, Series.of(means), currency(own), warnings);
    }

    private @Nullable String currency(List<Interval> own) {
        List<String> currencies = own.stream()
                .map(Interval::currency)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            throw new InvalidInputException(
                    query.style.name("where"),
                    "is needed, since the prices of " + day.date() + " are in " + String.join(" and ", currencies)
                            + ".");
        }
        return currencies.isEmpty() ? null : currencies.get(0);
    }

    /** In order, without repeats, and each cut short where the next begins. */
    private List<Interval> distinct(List<Interval> found) {
        List<Interval> sorted = new ArrayList<>(found);
        sorted.sort(Comparator.comparingLong(Interval::start).thenComparing(interval -> !interval.hasValue()));
        List<Interval> distinct = new ArrayList<>();
        int repeats = 0;
        for (Interval next : sorted) {
            Interval last = distinct.isEmpty() ? null : distinct.get(distinct.size() - 1);
            if (last != null && last.start() == next.start()) {
                if (next.hasValue() && day.overlaps(next)) {
                    requireSame(last, next);
                    repeats++;
                }
                continue;
            }
            if (last != null && last.end() > next.start()) {
                distinct.set(distinct.size() - 1, last.withEnd(next.start()));
            }
            distinct.add(next);
        }
        if (repeats > 0) {
            warnings.add(counted(repeats, "row repeats", "rows repeat")
                    + " the time and value of another, and counted once.");
        }
        return distinct;
    }

    private void requireSame(Interval one, Interval other) {
        if (one.value() != other.value() || one.end() != other.end()) {
            throw new InvalidInputException(
                    "lines " + one.line() + " and " + other.line(),
                    "both are for " + day.clock(one.start()) + " on " + day.date() + ", with " + plain(one.value())
                            + " and " + plain(other.value()) + " " + query.unitName() + "."
                            + advice.onConflict(one.line(), other.line()));
        }
    }

    private int periodMinutes(List<Interval> own) {
        Map<Long, Long> seconds = new TreeMap<>();
        own.forEach(interval ->
                seconds.merge(interval.end() - interval.start(), interval.end() - interval.start(), Long::sum));
        long usual = Collections.max(seconds.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        int minutes = query.periodMinutes != null
                ? query.periodMinutes
                : SeriesQuery.PERIOD_MINUTES.stream()
                        .filter(period -> period * 60 % usual == 0)
                        .findFirst()
                        .orElse(60);
        if (day.seconds() == 0 || day.seconds() % (minutes * 60) != 0) {
            throw new InvalidInputException(
                    query.style.name("period-minutes"),
                    day.date() + " lasts " + plain(day.seconds() / 3600.0) + " hours in " + day.zone()
                            + ", which periods of " + minutes + " minutes do not fill.");
        }
        return minutes;
    }

    private List<Interval> withoutSmallNegatives(List<Interval> all) {
        List<Interval> negative = all.stream()
                .filter(interval -> interval.value() < 0 && day.overlaps(interval))
                .toList();
        if (query.negative == Negative.KEEP) {
            return all;
        }
        double peak = all.stream()
                .filter(Interval::hasValue)
                .mapToDouble(Interval::value)
                .max()
                .orElse(0);
        double small = peak > 0 ? SMALL_SHARE_OF_PEAK * peak : SMALL_WITHOUT_PEAK_MW;
        if (!negative.isEmpty()) {
            Interval lowest = Collections.min(negative, Comparator.comparingDouble(Interval::value));
            String found = counted(negative.size(), "negative value", "negative values") + ", down to "
                    + plain(lowest.value()) + " MW at " + day.clock(Math.max(day.start(), lowest.start())) + ", ";
            if (query.negative == null && lowest.value() < -small) {
                warnings.add(found + "stayed, being too large for a standing plant's own use. To make them 0, give"
                        + " " + query.style.name("negative") + "=zero.");
                return all;
            }
            warnings.add(found + "became 0."
                    + (query.negative == null ? " To keep them, give " + query.style.name("negative") + "=keep." : ""));
        }
        return all.stream()
                .map(interval -> interval.value() < 0
                                && interval.value() >= (query.negative == null ? -small : -Double.MAX_VALUE)
                        ? interval.withValue(0)
                        : interval)
                .toList();
    }

    private List<Interval> withoutGaps(List<Interval> all) {
        List<Interval> whole = new ArrayList<>();
        List<String> gaps = new ArrayList<>();
        Interval before = null;
        long covered = day.start();
        for (Interval next : all) {
            if (next.hasValue() && covered < day.end()) {
                if (next.start() > covered) {
                    gaps.add(gap(all, covered, Math.min(next.start(), day.end()), gaps.size()));
                    fill(whole, covered, Math.min(next.start(), day.end()), before, next);
                }
                whole.add(next);
                covered = Math.max(covered, next.end());
                before = next;
            }
        }
        if (covered < day.end()) {
            gaps.add(gap(all, covered, day.end(), gaps.size()));
            fill(whole, covered, day.end(), before, null);
        }
        report(gaps, all.stream().anyMatch(interval -> interval.hasValue() && day.overlaps(interval)));
        return whole;
    }

    private void report(List<String> gaps, boolean fillable) {
        if (gaps.isEmpty()) {
            return;
        }
        String listed = String.join(", ", gaps.subList(0, Math.min(gaps.size(), LISTED_GAPS)))
                + (gaps.size() > LISTED_GAPS ? " and " + (gaps.size() - LISTED_GAPS) + " more times" : "");
        if (query.fill == null || !fillable) {
            throw new InvalidInputException(
                    "",
                    "There is a gap on " + day.date() + ": no value " + listed + "." + advice.onGap()
                            + (fillable ? fillAdvice() : ""));
        }
        warnings.add("A gap was filled (" + query.fill.name().toLowerCase(Locale.ROOT) + ") " + listed + ".");
    }

    private String fillAdvice() {
        String flag = query.style.name("fill");
        return query.prices
                ? " To repeat the price before it, give " + flag + "=previous."
                : " To fill it, give " + flag + "=linear, " + flag + "=previous or " + flag + "=zero.";
    }

    private String gap(List<Interval> all, long from, long to, int earlierGaps) {
        return earlierGaps >= LISTED_GAPS
                ? ""
                : "from " + day.clock(from) + " to " + day.clock(to)
                        + all.stream()
                                .filter(blank -> !blank.hasValue() && blank.start() < to && blank.end() > from)
                                .findFirst()
                                .map(blank -> " (line " + blank.line() + " has "
                                        + (blank.cell().isEmpty() ? "an empty cell" : Faults.quote(blank.cell())) + ")")
                                .orElse("");
    }

    /** Fills in steps as long as a neighbour's. A line runs between the neighbours' middles. */
    private void fill(List<Interval> whole, long from, long to, @Nullable Interval before, @Nullable Interval after) {
        Interval left = before != null ? before : after;
        Interval right = after != null ? after : before;
        if (left == null || right == null) {
            return;
        }
        long step = Math.max(60, Math.min(left.end() - left.start(), right.end() - right.start()));
        double leftMiddle = (left.start() + left.end()) / 2.0;
        double span = (right.start() + right.end()) / 2.0 - leftMiddle;
        for (long start = from; start < to; start += step) {
            long end = Math.min(to, start + step);
            double share = query.fill == Fill.LINEAR && span > 0 ? ((start + end) / 2.0 - leftMiddle) / span : 0;
            double value = query.fill == Fill.ZERO ? 0 : left.value() + share * (right.value() - left.value());
            whole.add(new Interval(start, end, value, 0, ""));
        }
    }

    /** Drops the last bits, which only the arithmetic of resampling sets. */
    private static double tidied(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(14)).doubleValue();
    }

    private static String counted(int count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }
}
