package io.gridmoth.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.forecast.ForecastParts.Target;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.MarketJson;
import io.gridmoth.formats.series.PriceSeries;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.Market;
import io.gridmoth.model.validation.Faults;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes, reads and removes one market of a day. */
@Singleton
final class Markets {
    private final Forecasts forecasts;

    Markets(Forecasts forecasts) {
        this.forecasts = forecasts;
    }

    /** Takes a market as JSON or a file of prices, and gives the answer. */
    ObjectNode put(Target target, String id, Upload upload) {
        if (upload.isPriceFile()) {
            return putFile(target, id, upload);
        }
        ObjectNode part = part(MarketJson.read(upload.json(), id));
        return receipt(revise(target, target.date(), id, part), null, List.of(target.date()), Set.of());
    }

    Forecasts.Published get(String system, LocalDate date, String id) {
        DayForecast day = forecasts.current(system, date);
        JsonNode market = day.market(id);
        if (market == null) {
            throw notFound(system, date, id);
        }
        return new Forecasts.Published(market, day.version());
    }

    long remove(Target target, String id) {
        DayForecast day = forecasts.current(target.system(), target.date());
        if (day.market(id) == null && !day.hasPart(name(id))) {
            throw notFound(target.system(), target.date(), id);
        }
        return revise(target, target.date(), id, DayForecast.removalOfMarket(id));
    }

    /** No day is written unless all can be. */
    private ObjectNode putFile(Target target, String id, Upload upload) {
        SystemDay first = forecasts.day(target.system(), target.date());
        PriceUpload file = new PriceUpload(upload, first);
        List<ObjectNode> parts = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        String currency = null;
        int days = file.days();
        for (int later = 0; later < days; later++) {
            LocalDate date = first.date().plusDays(later);
            JsonNode earlier = forecasts.current(target.system(), date).market(id);
            PriceSeries prices = file.prices(date);
            currency = later == 0 ? prices.currency() : currency;
            ObjectNode part =
                    part(file.market(id, prices, earlier == null ? null : MarketJson.read(earlier, id), warnings));
            forecasts.check(target.system(), date, part);
            parts.add(part);
        }
        LocalDate next = first.date().plusDays(1);
        if (!file.statesDays() && forecasts.current(target.system(), next).market(id) == null && file.covers(next)) {
            warnings.add("The file also has the prices of " + next + ". To use them, give days=all.");
        }
        // The last day first, so that each is solved with the next in view.
        List<LocalDate> dates =
                first.date().datesUntil(first.date().plusDays(days)).toList();
        long version = 0;
        for (int k = dates.size() - 1; k >= 0; k--) {
            version = revise(target, dates.get(k), id, parts.get(k));
        }
        return receipt(version, currency, dates, warnings);
    }

    private long revise(Target target, LocalDate date, String id, ObjectNode part) {
        return forecasts.revise(target.system(), date, name(id), part, target.asOf());
    }

    private static ObjectNode part(Market market) {
        ObjectNode part = Json.object();
        part.putArray("markets").add(MarketJson.write(market));
        return part;
    }

    private static String name(String id) {
        return "markets/" + id;
    }

    private static ObjectNode receipt(
            long version, @Nullable String currency, List<LocalDate> dates, Set<String> warnings) {
        ObjectNode json = Json.object().put("version", version).put("currency", currency);
        dates.stream().map(LocalDate::toString).forEach(json.putArray("dates")::add);
        warnings.forEach(json.putArray("warnings")::add);
        return json;
    }

    private static ProblemDetails notFound(String system, LocalDate date, String id) {
        return ProblemDetails.notFound(system + " has no market " + Faults.quote(id) + " on " + date + ".");
    }
}
