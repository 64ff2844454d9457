package io.gridmoth.formats.series;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Chooses among the series of prices that a document holds for one zone and time: auctions, and resolutions. */
final class Auctions {
    private static final String SEQUENCE = "classificationSequence_AttributeInstanceComponent.position";
    private static final int MOST_SERIES = 1000;

    private Auctions() {}

    /** The label by which {@code where} may name the auction. */
    static void label(MarketSeries series) {
        series.labels.put("sequence", series.labels.getOrDefault(SEQUENCE, "1"));
    }

    /** The first auction, and in it the longest periods that are no longer than those asked for, or else the shortest. */
    static List<MarketSeries> preferred(List<MarketSeries> all, SeriesQuery query, List<String> warnings) {
        LocalDay day = LocalDay.of(query);
        List<MarketSeries> ofDay = all.stream()
                .filter(series -> series.intervals.stream().anyMatch(day::overlaps))
                .toList();
        if (ofDay.size() > MOST_SERIES) {
            return all;
        }
        long wanted = 60L * Objects.requireNonNullElse(query.periodMinutes, 60);
        Comparator<MarketSeries> order = Comparator.comparingInt(Auctions::sequence)
                .thenComparing(series -> step(series) > wanted)
                .thenComparingLong(series -> Math.abs(step(series) - wanted));
        List<MarketSeries> beaten = ofDay.stream()
                .filter(series ->
                        ofDay.stream().anyMatch(other -> compete(series, other) && order.compare(other, series) < 0))
                .toList();
        ofDay.stream()
                .filter(series -> !beaten.contains(series))
                .filter(series -> !beaten.isEmpty() || (sequence(series) > 1 && query.filters.isEmpty()))
                .findFirst()
                .ifPresent(series -> warnings.add("The prices are those of auction " + sequence(series) + " at "
                        + series.label("resolution") + ", and the zone has others. Choose with "
                        + query.style.name("where") + "=sequence=N or " + query.style.name("where")
                        + "=resolution=PT15M."));
        return all.stream().filter(series -> !beaten.contains(series)).toList();
    }

    private static boolean compete(MarketSeries one, MarketSeries other) {
        return one.first < other.last
                && other.first < one.last
                && Stream.of("in_Domain.mRID", "contract_MarketAgreement.type", "currency_Unit.name")
                        .allMatch(name -> one.label(name).equals(other.label(name)));
    }

    private static int sequence(MarketSeries series) {
        return PeriodNumber.orAbsent(series.label("sequence"));
    }

    private static long step(MarketSeries series) {
        return series.intervals.get(0).end() - series.intervals.get(0).start();
    }
}
