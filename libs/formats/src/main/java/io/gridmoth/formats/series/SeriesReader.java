package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads one local day of power from CSV, TSV, xlsx or ENTSO-E XML, which it tells apart by content. */
public final class SeriesReader {
    private SeriesReader() {}

    /** Throws an {@link InvalidInputException} that names the cause and, where there is one, the flag that settles it. */
    public static DaySeries read(FileContent content, SeriesQuery query) {
        String expected = Stream.concat(
                        Stream.ofNullable(query.column), query.filters.stream().map(SeriesQuery.Filter::value))
                .filter(text -> text.chars().anyMatch(c -> c >= 0x80))
                .findFirst()
                .orElse("");
        TableFile file = TableFile.open(content, query.encoding, expected, query.style);
        TextFile text = file.text();
        if (text != null && file.isXml()) {
            return new MarketDocument(query).read(text);
        }
        List<Sheet> sheets = file.sheets(query.sheet);
        try {
            return fromOneOf(sheets, query);
        } catch (InvalidInputException refusal) {
            if (text == null || !text.isDoubtful()) {
                throw refusal;
            }
            List<Fault> faults = new ArrayList<>(refusal.faults());
            faults.add(new Fault(
                    query.style.name("encoding"),
                    "the file's code page is unknown. Name it, as in " + query.style.name("encoding")
                            + "=windows-1250."));
            throw new InvalidInputException(faults);
        }
    }

    /** A workbook may hold a sheet for each month, of which one has the day, or one for each area, which all have it. */
    private static DaySeries fromOneOf(List<Sheet> sheets, SeriesQuery query) {
        Map<String, DaySeries> found = new LinkedHashMap<>();
        InvalidInputException mostRelevant = new InvalidInputException("", "The file is empty.");
        int furthest = -1;
        for (Sheet sheet : sheets) {
            String wanted = query.column == null ? "" : query.column;
            TableLayout layout = TableLayout.of(Section.of(sheet, wanted), wanted);
            try {
                if (layout != null) {
                    found.put(sheet.name(), new TableSeries(layout, query).read());
                }
            } catch (InvalidInputException refusal) {
                int progress = progress(refusal, query.style);
                if (progress > furthest) {
                    furthest = progress;
                    mostRelevant = sheets.size() == 1 ? refusal : inSheet(sheet, refusal);
                }
            }
        }
        if (found.isEmpty()) {
            throw mostRelevant;
        }
        if (found.size() > 1) {
            throw new InvalidInputException(
                    query.style.name("sheet"),
                    "is needed, since the sheets " + Headings.listed(found.keySet()) + " all have that day.");
        }
        Map.Entry<String, DaySeries> only = found.entrySet().iterator().next();
        DaySeries series = only.getValue();
        if (sheets.size() == 1) {
            return series;
        }
        List<String> warnings = new ArrayList<>(series.warnings());
        warnings.add("Of the workbook's sheets, " + Faults.quote(only.getKey()) + " was read. Choose with "
                + query.style.phrase("sheet") + ".");
        return new DaySeries(series.start(), series.zone(), series.periodMinutes(), series.mw(), warnings);
    }

    /** The sheet that has the column, and then the day, is the one that the user meant. */
    private static int progress(InvalidInputException refusal, OptionStyle style) {
        String place = refusal.faults().get(0).place();
        if (Stream.of("column", "where", "time-column").map(style::name).anyMatch(place::equals)) {
            return 0;
        }
        return place.equals(style.name("date")) ? 1 : 2;
    }

    private static InvalidInputException inSheet(Sheet sheet, InvalidInputException refusal) {
        String name = "sheet " + Faults.quote(sheet.name());
        return new InvalidInputException(refusal.faults().stream()
                .map(fault -> new Fault(fault.place().isEmpty() ? name : name + ", " + fault.place(), fault.message()))
                .toList());
    }
}
