package io.gridmoth.formats.series;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.table.Table;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file of series holds, for someone who has yet to choose a column and a day. */
public final class SeriesPreview {
    private static final int ROWS = 8;
    private static final int COLUMNS = 2_000;

    /** Before any file's first day, so that no values are kept. */
    private static final LocalDate NO_DAY = LocalDate.of(1900, 1, 1);

    private final SeriesQuery query;
    private final ObjectNode json = Json.object();
    private final ArrayNode sheets = json.putArray("sheets");
    private final ArrayNode columns = json.putNull("sheet").putArray("columns");
    private final ArrayNode rows = json.putArray("rows");
    private final ArrayNode warnings =
            json.putNull("firstDate").putNull("lastDate").putArray("warnings");
    private LocalDateTime first = LocalDateTime.MAX;
    private LocalDateTime last = LocalDateTime.MIN;

    private SeriesPreview(SeriesQuery query) {
        this.query = query;
    }

    /**
     * The file's sheets, columns, first rows, and first and last date.
     *
     * @param zone in which to count the days of times that state their offset
     * @param flags as for {@link SeriesQuery#of}, from a request's query
     */
    public static ObjectNode of(FileContent content, ZoneId zone, Map<String, List<String>> flags) {
        SeriesPreview preview = new SeriesPreview(SeriesQuery.of(NO_DAY, zone, flags, OptionStyle.PARAMETER));
        TableFile file = TableFile.open(content, preview.query.encoding, "", preview.query.style);
        TextFile text = file.text();
        if (text != null && file.isXml()) {
            preview.document(text);
        } else {
            preview.table(file, SeriesReader.sheets(file, content, preview.query, true));
        }
        if (text != null && text.isDoubtful()) {
            preview.warnings.add("The file's code page is unknown. Name it, as in "
                    + preview.query.style.name("encoding") + "=windows-1250.");
        }
        return preview.finish();
    }

    private ObjectNode finish() {
        if (!first.isAfter(last)) {
            // A last time at midnight ends the day before it, or starts one of which nothing more is known.
            LocalDateTime end = last.isAfter(first) ? last.minusSeconds(1) : last;
            json.put("firstDate", first.toLocalDate().toString())
                    .put("lastDate", end.toLocalDate().toString());
        }
        return json;
    }

    private void document(TextFile text) {
        MarketDocument.Contents contents = new MarketDocument(query).contents(text);
        contents.columns().stream()
                .limit(COLUMNS)
                .forEach(name -> column(name, SeriesColumn.Kind.NUMBER, Set.of(), contents.prices()));
        if (contents.first() <= contents.last()) {
            cover(LocalDateTime.ofInstant(Instant.ofEpochSecond(contents.first()), query.zone));
            cover(LocalDateTime.ofInstant(Instant.ofEpochSecond(contents.last()), query.zone));
        }
    }

    private void table(TableFile file, List<Sheet> readable) {
        List<TableLayout> layouts = readable.stream()
                .flatMap(sheet -> Stream.ofNullable(TableLayout.of(sheet, "")))
                .toList();
        TableLayout layout = layouts.stream()
                .filter(each -> each.columns().stream().anyMatch(column -> column.kind() == SeriesColumn.Kind.NUMBER))
                .findFirst()
                .or(() -> layouts.stream().findFirst())
                .orElseThrow(() -> new InvalidInputException("", "The file is empty."));
        if (file.text() == null) {
            file.sheets(null).forEach(sheet -> sheets.add(sheet.name()));
            json.put("sheet", layout.table().sheet().name());
        }
        TimeColumns times = new TimeColumns(layout, layout.columns(), query, new ArrayList<>());
        List<SeriesColumn> shown = layout.columns().stream().limit(COLUMNS).toList();
        Map<String, Long> uses =
                shown.stream().collect(Collectors.groupingBy(SeriesColumn::name, Collectors.counting()));
        for (SeriesColumn column : shown) {
            boolean named = !column.name().isEmpty() && uses.getOrDefault(column.name(), 0L) == 1;
            column(
                    named ? column.name() : "#" + (column.index() + 1),
                    times.uses(column) ? SeriesColumn.Kind.TIME : column.kind(),
                    SeriesUnit.isOtherQuantity(column.heading()) ? Set.of() : SeriesUnit.mentionedIn(column.heading()),
                    PriceColumns.holdsPrices(column));
        }
        layout.table().scan(row -> {
            ArrayNode cells = rows.addArray();
            shown.forEach(column -> cells.add(Faults.brief(row.cell(column.index()))));
            return rows.size() < ROWS;
        });
        try {
            dates(layout.table(), times);
        } catch (InvalidInputException unsettled) {
            unsettled.faults().forEach(fault -> warnings.add(fault.toString()));
        }
    }

    private void column(String name, SeriesColumn.Kind kind, Set<SeriesUnit> units, boolean prices) {
        columns.addObject()
                .put("name", name)
                .put("kind", kind.name().toLowerCase(Locale.ROOT))
                .put("unit", units.size() == 1 ? units.iterator().next().toString() : null)
                .put("prices", prices);
    }

    private void dates(Table table, TimeColumns times) {
        if (!times.hasDate()) {
            return;
        }
        RowTimes clock =
                new RowTimes(times, table.timesAround(NO_DAY, query.dateOrder, query.style, times.dated()), NO_DAY);
        ZoneId named = query.fileZone != null ? query.fileZone : times.zone();
        table.scan(row -> {
            RowTime rowTime = clock.read(row);
            if (rowTime != null && rowTime.seconds() == RowTime.NONE) {
                cover(rowTime.date().atTime(LocalTime.NOON));
            } else if (rowTime != null) {
                LocalDateTime wall = rowTime.date().atStartOfDay().plusSeconds(rowTime.seconds());
                ZoneId own = rowTime.offset() != null ? rowTime.offset() : named;
                cover(
                        own == null
                                ? wall
                                : wall.atZone(own)
                                        .withZoneSameInstant(query.zone)
                                        .toLocalDateTime());
            }
            return true;
        });
    }

    private void cover(LocalDateTime time) {
        first = time.isBefore(first) ? time : first;
        last = time.isAfter(last) ? time : last;
    }
}
