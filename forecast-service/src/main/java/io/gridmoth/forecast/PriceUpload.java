package io.gridmoth.forecast;

import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.formats.series.PriceSeries;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.http.Flags;
import io.gridmoth.http.Parameters;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of prices, with the parameters that make a market of it. */
final class PriceUpload {
    private static final List<String> PARAMETERS = List.of(
            "days", "max-buy-mw", "max-sell-mw", "sell-column", "sell-price-per-mwh", "emission-per-mwh", "bus");

    private final Upload upload;
    private final SystemDay first;
    private final @Nullable String days;
    private final @Nullable Series maxBuyMw;
    private final @Nullable Series maxSellMw;
    private final @Nullable String sellColumn;
    private final @Nullable Series sellPricePerMwh;
    private final @Nullable Series emissionPerMwh;
    private final @Nullable String bus;

    PriceUpload(Upload upload, SystemDay first) {
        this.upload = upload;
        this.first = first;
        Flags flags = upload.flags();
        upload.takeSettled(first);
        flags.requireOnly(
                Stream.concat(PARAMETERS.stream(), SeriesQuery.FLAGS.stream()).toArray(String[]::new));
        days = flags.take("days", String::strip);
        maxBuyMw = number(flags, "max-buy-mw");
        maxSellMw = number(flags, "max-sell-mw");
        sellColumn = flags.take("sell-column", name -> name);
        sellPricePerMwh = number(flags, "sell-price-per-mwh");
        emissionPerMwh = number(flags, "emission-per-mwh");
        bus = flags.take("bus", name -> name);
        if (sellColumn != null && sellPricePerMwh != null) {
            throw new InvalidInputException("sell-column", "cannot be given with sell-price-per-mwh.");
        }
    }

    boolean statesDays() {
        return days != null;
    }

    int days() {
        return "all".equals(days)
                ? SeriesReader.priceDays(upload.content(), query(first.date(), Map.of()), PriceSeries.MOST_DAYS)
                : (int) Parameters.whole("days", days, 1, 1, PriceSeries.MOST_DAYS);
    }

    PriceSeries prices(LocalDate date) {
        return SeriesReader.prices(upload.content(), query(date, Map.of()), 1);
    }

    boolean covers(LocalDate date) {
        try {
            prices(date);
            return true;
        } catch (InvalidInputException incomplete) {
            return false;
        }
    }

    /** A day's market. What the parameters leave out stays as it was in {@code earlier}. */
    Market market(String id, PriceSeries prices, @Nullable Market earlier, Set<String> warnings) {
        warnings.addAll(prices.warnings());
        Market base = Objects.requireNonNullElse(earlier, Market.of(id, prices.pricePerMwh()));
        Market market = base.toBuilder()
                .pricePerMwh(prices.pricePerMwh())
                .sellPricePerMwh(sellPrice(prices, base.sellPricePerMwh(), warnings))
                .maxBuyMw(maxBuyMw == null ? base.maxBuyMw() : maxBuyMw)
                .maxSellMw(Objects.requireNonNullElse(maxSellMw, base.maxSellMw()))
                .emissionPerMwh(Objects.requireNonNullElse(emissionPerMwh, base.emissionPerMwh()))
                .bus(bus == null ? base.bus() : bus)
                .build();
        if (market.sellPricePerMwh() != null && market.maxSellMw().equals(Series.ZERO)) {
            warnings.add("The market has a selling price, but nothing can be sold to it. Give max-sell-mw.");
        }
        return market;
    }

    private @Nullable Series sellPrice(PriceSeries prices, @Nullable Series earlier, Set<String> warnings) {
        Series buy = prices.pricePerMwh();
        Series sell = sellPricePerMwh;
        if (sellColumn != null) {
            LocalDate date = LocalDate.ofInstant(prices.start(), prices.zone());
            PriceSeries read =
                    SeriesReader.prices(upload.content(), query(date, Map.of("column", List.of(sellColumn))), 1);
            if (read.currency() != null
                    && prices.currency() != null
                    && !read.currency().equals(prices.currency())) {
                throw new InvalidInputException(
                        "sell-column",
                        "is in " + read.currency() + ", and the buying prices in " + prices.currency() + ".");
            }
            warnings.addAll(read.warnings());
            sell = read.pricePerMwh();
        } else if (sell == null && earlier != null) {
            if (!earlier.isConstant() && earlier.length() != buy.length()) {
                throw new InvalidInputException(
                        "sell-column", "is needed, since the market's selling prices do not fit the day's periods.");
            }
            warnings.add("The market keeps its selling price. To change it, give sell-column or sell-price-per-mwh.");
            sell = earlier;
        }
        return sell == null ? null : atMost(sell, buy, warnings);
    }

    /** Selling for more than buying costs would pay for doing both at once. */
    private static Series atMost(Series sell, Series buy, Set<String> warnings) {
        if (IntStream.range(0, buy.length()).allMatch(t -> sell.at(t) <= buy.at(t))) {
            return sell;
        }
        warnings.add("The selling price was lowered to the buying price in the periods in which it was higher.");
        return Series.of(IntStream.range(0, buy.length())
                .mapToDouble(t -> Math.min(sell.at(t), buy.at(t)))
                .toArray());
    }

    private SeriesQuery query(LocalDate date, Map<String, List<String>> instead) {
        Map<String, List<String>> settled = new HashMap<>(instead);
        settled.put("period-minutes", List.of(Integer.toString(first.periodMinutes())));
        return upload.query(date, first.zone(), settled);
    }

    private static @Nullable Series number(Flags flags, String name) {
        return flags.take(name, text -> {
            double value = NumberSpelling.POINT.orNaN(text.strip());
            if (Double.isNaN(value) || text.contains(",")) {
                throw new InvalidInputException(name, Faults.quote(text) + " is not a number such as 0.25.");
            }
            return Series.constant(value);
        });
    }
}
