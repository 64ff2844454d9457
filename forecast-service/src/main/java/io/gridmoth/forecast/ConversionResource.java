package io.gridmoth.forecast;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.plant.ImportOptions;
import io.gridmoth.formats.plant.ImportedCase;
import io.gridmoth.formats.plant.NetworkOptions;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.series.PriceSeries;
import io.gridmoth.formats.series.SeriesPreview;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Flags;
import io.gridmoth.http.Parameters;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads a file and answers with what it holds. Nothing is stored. */
@Path("/api/v1/forecasts")
public final class ConversionResource {
    @POST
    @Path("import")
    public Response importCase(UriInfo uri, byte[] body) {
        Upload upload = Upload.of(uri, body);
        Flags flags = upload.flags();
        flags.requireOnly("name", "a", "map", "load", "decimal", "encoding", "sheet", "commit", "network");
        String name = Objects.requireNonNullElse(flags.take("name", Faults::brief), "upload");
        boolean network = Boolean.TRUE.equals(flags.take("network", text -> truth("network", text)));
        ImportOptions options = new ImportOptions(
                flags.take("a", String::strip),
                flags.takeAll("map"),
                flags.take("load", ConversionResource::demand),
                flags.take("decimal", text -> NumberSpelling.mark(text, OptionStyle.PARAMETER)),
                flags.take("encoding", text -> TextFile.charset(text, OptionStyle.PARAMETER)),
                flags.take("sheet", String::strip),
                Boolean.TRUE.equals(flags.take("commit", text -> truth("commit", text))),
                OptionStyle.PARAMETER);
        ImportedCase imported =
                PlantImport.read(upload.content(), name, network ? options.withNetwork(NetworkOptions.OWN) : options);
        ObjectNode answer = Json.object()
                .put("kind", imported.kind().name().toLowerCase(Locale.ROOT))
                .put("placeholderLoad", imported.placeholderLoad());
        imported.notes().forEach(answer.putArray("notes")::add);
        answer.set("case", imported.document());
        return Answers.ok(answer);
    }

    @POST
    @Path("preview")
    public Response previewSeries(UriInfo uri, byte[] body) {
        Upload upload = Upload.of(uri, body);
        ZoneId zone =
                Objects.requireNonNullElse(upload.flags().take("time-zone", ConversionResource::zone), ZoneOffset.UTC);
        return Answers.ok(
                SeriesPreview.of(upload.content(), zone, upload.flags().rest()));
    }

    @POST
    @Path("series")
    public Response readSeries(UriInfo uri, byte[] body) {
        Upload upload = Upload.of(uri, body);
        LocalDate date = upload.flags().take("date", Parameters::date);
        ZoneId zone = upload.flags().take("time-zone", ConversionResource::zone);
        if (date == null || zone == null) {
            throw new InvalidInputException(date == null ? "date" : "time-zone", "is missing.");
        }
        Boolean prices = upload.flags().take("prices", text -> truth("prices", text));
        String days = upload.flags().take("days", String::strip);
        SeriesQuery query = upload.query(date, zone, Map.of());
        if (prices == null ? days != null || SeriesReader.holdsPrices(upload.content(), query) : prices) {
            int count = (int) Parameters.whole("days", days, 1, 1, PriceSeries.MOST_DAYS);
            return Answers.ok(
                    SeriesReader.prices(upload.content(), query, count).toJson());
        }
        return Answers.ok(SeriesReader.read(upload.content(), query).toJson());
    }

    private static ZoneId zone(String name) {
        return JsonCursor.read(
                Json.object().put("time-zone", name),
                json -> json.field("time-zone").zone());
    }

    private static ImportOptions.Demand demand(String text) {
        ImportOptions.Demand demand = ImportOptions.Demand.parse(text);
        if (demand == null) {
            throw new InvalidInputException("load", Faults.quote(text) + " is not a list of MW, such as 850,900.");
        }
        return demand;
    }

    private static Boolean truth(String name, String text) {
        if (!text.matches("(?i)true|false")) {
            throw new InvalidInputException(name, Faults.quote(text) + " is neither true nor false.");
        }
        return Boolean.valueOf(text);
    }
}
