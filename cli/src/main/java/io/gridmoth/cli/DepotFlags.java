package io.gridmoth.cli;

import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.formats.series.PriceSeries;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Market;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Limits;
import io.gridmoth.vehicles.DayGrid;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code plan} makes a case of a file of prices: one market, and no plant or other load. */
final class DepotFlags {
    /** The options of {@code series} that only a file of prices can use. */
    static final List<String> OF_SERIES =
            List.of("period-minutes", "unit", "where", "stamps", "fill", "file-time-zone", "time-column");

    /**
     * The case, and what else the file says.
     *
     * @param otherDays gives null for a day that the file lacks
     */
    record Depot(DispatchCase problem, List<String> warnings, Function<DayGrid, @Nullable Forecast> otherDays) {}

    @Option(names = "--days", paramLabel = "N", description = "Plan so many days of the prices. Default: 1.")
    @Nullable
    Integer days;

    @Option(
            names = "--max-sell-kw",
            paramLabel = "KW",
            description = "The most that may be sold back at those prices. Default: 0.")
    @Nullable
    Double maxSellKw;

    @Option(names = "--period-minutes", paramLabel = "N", description = "5, 10, 15, 30 or 60. Default: the prices'.")
    @Nullable
    String periodMinutes;

    @Option(names = "--unit", paramLabel = "UNIT", description = "Of the prices, as in EUR/MWh or ct/kWh.")
    @Nullable
    String unit;

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Read only these rows of prices; repeatable.")
    @Nullable
    List<String> where;

    @Option(
            names = "--stamps",
            paramLabel = "start|end",
            description = "Which end of its interval a price's time marks.")
    @Nullable
    String stamps;

    @Option(names = "--fill", paramLabel = "HOW", description = "Fill gaps in the prices: linear, previous or zero.")
    @Nullable
    String fill;

    @Option(names = "--file-time-zone", paramLabel = "ZONE", description = "The prices' clock, if it is another.")
    @Nullable
    String fileZone;

    @Option(names = "--time-column", paramLabel = "NAME", description = "A column of the prices' date or time.")
    @Nullable
    List<String> timeColumns;

    /**
     * Reads the prices.
     *
     * @param own the flags of {@code series} that are meant for this file
     * @param shared those that are meant for the sessions, and for this file only if it cannot be read without them
     */
    Depot read(
            Path file, LocalDate date, ZoneId zone, Map<String, List<String>> own, Map<String, List<String>> shared) {
        if (maxSellKw != null && !(maxSellKw >= 0 && maxSellKw <= Limits.QUANTITY)) {
            throw new InvalidInputException(
                    "--max-sell-kw", Numbers.plain(maxSellKw) + " is not a power of 0 or more.");
        }
        FileContent content = Inputs.in(file, () -> FileContent.of(file));
        Map<String, List<String>> flags = new HashMap<>(own);
        int count = Objects.requireNonNullElse(days, 1);
        PriceSeries prices;
        try {
            prices = SeriesReader.prices(content, SeriesQuery.of(date, zone, flags), count);
        } catch (InvalidInputException unread) {
            flags.putAll(shared);
            SeriesQuery query = SeriesQuery.of(date, zone, flags);
            prices = Inputs.in(file, () -> SeriesReader.prices(content, query, count));
        }
        if (prices.pricePerMwh().length() > Limits.PERIODS) {
            throw new InvalidInputException(
                    "--days",
                    count + " days have " + prices.pricePerMwh().length() + " periods, and at most " + Limits.PERIODS
                            + " are planned at once. Plan fewer, and go on with --after.");
        }
        flags.put("period-minutes", List.of(Integer.toString(prices.periodMinutes())));
        PowerSystem system = PowerSystem.of(List.of()).toBuilder()
                .periodMinutes(prices.periodMinutes())
                .timeZone(zone)
                .build();
        return new Depot(DispatchCase.of(system, forecast(prices)), prices.warnings(), day -> {
            try {
                return forecast(
                        SeriesReader.prices(content, SeriesQuery.of(day.start().toLocalDate(), zone, flags), 1));
            } catch (InvalidInputException lacking) {
                return null;
            }
        });
    }

    private Forecast forecast(PriceSeries prices) {
        Market market = Market.of("market", prices.pricePerMwh()).toBuilder()
                .maxSellMw(Series.constant(maxSellKw == null ? 0 : maxSellKw / 1000))
                .build();
        return Forecast.ofLoad(new double[prices.pricePerMwh().length()]).toBuilder()
                .markets(List.of(market))
                .build();
    }
}
