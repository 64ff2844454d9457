package io.gridmoth.formats.series;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Series;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mean price in each period of one or more local days.
 *
 * @param pricePerMwh in whole units of the currency, even if the file has cents
 * @param currency an ISO 4217 code, or a symbol that several currencies share; null if the file names none
 * @param warnings what was assumed or changed, each with the flag that overrides it
 */
public record PriceSeries(
        Instant start,
        ZoneId zone,
        int periodMinutes,
        Series pricePerMwh,
        @Nullable String currency,
        List<String> warnings) {
    /** The most days that are read at once. */
    public static final int MOST_DAYS = 31;

    public PriceSeries {
        warnings = List.copyOf(warnings);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("start", start.toString())
                .put("timeZone", zone.getId())
                .put("periodMinutes", periodMinutes)
                .put("currency", currency);
        json.set("pricePerMwh", Json.series(pricePerMwh));
        warnings.forEach(json.putArray("warnings")::add);
        return json;
    }
}
