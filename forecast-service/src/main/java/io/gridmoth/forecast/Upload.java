package io.gridmoth.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.table.JsonTable;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.http.Flags;
import io.gridmoth.http.Parameters;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request whose body is a file, whatever its {@code Content-Type} says. */
record Upload(FileContent content, Flags flags) {
    static Upload of(UriInfo uri, byte @Nullable [] body) {
        return new Upload(FileContent.of(Parameters.file(body)), new Flags(uri));
    }

    boolean isJson() {
        return Json.isObject(content);
    }

    /** Anything but a market: an operator's JSON has a list of objects, which no market has. */
    boolean isPriceFile() {
        if (!isJson()) {
            return true;
        }
        JsonNode json = Json.parse(content.bytes());
        return !json.has("pricePerMwh") && JsonTable.listField(json) != null;
    }

    /** Removes the parameters that the day settles, and refuses other values for them. */
    void takeSettled(SystemDay day) {
        flags.takeSettled("date", day.date());
        flags.takeSettled("time-zone", day.zone());
        flags.takeSettled("period-minutes", day.periodMinutes());
    }

    JsonNode json() {
        flags.requireOnly();
        return Json.parse(content.bytes());
    }

    DaySeries series(LocalDate date, ZoneId zone, Map<String, List<String>> settled) {
        return SeriesReader.read(content, query(date, zone, settled));
    }

    /** The query for a day, with the parameters that are left as flags. */
    SeriesQuery query(LocalDate date, ZoneId zone, Map<String, List<String>> settled) {
        Map<String, List<String>> all = flags.rest();
        all.putAll(settled);
        return SeriesQuery.of(date, zone, all, OptionStyle.PARAMETER);
    }
}
