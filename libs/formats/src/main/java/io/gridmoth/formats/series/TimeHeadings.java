package io.gridmoth.formats.series;

import io.gridmoth.formats.series.SeriesQuery.Stamps;
import io.gridmoth.formats.table.CalendarWords;
import io.gridmoth.formats.table.Headings;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a heading says about a column of times, in the languages in which operators publish. */
final class TimeHeadings {
    private static final Pattern FIXED_OFFSET = Pattern.compile("(?i)(?:utc|gmt) ?([+-])0?(\\d{1,2})(?::?(\\d\\d))?");

    /** Abbreviations that headings use for a region's clock, in winter and in summer alike. */
    private static final Map<String, String> REGIONS = regions(
            "Europe/Brussels cet cest mez mesz",
            "Europe/Helsinki eet eest",
            "Europe/Lisbon wet",
            "Europe/London bst",
            "America/New_York ept edt",
            "America/Chicago cpt cdt",
            "America/Denver mpt mdt",
            "America/Los_Angeles ppt pdt");

    private TimeHeadings() {}

    static @Nullable Stamps stamps(SeriesColumn column) {
        boolean start = column.mentions(
                "start", "begin", "from", "von", "anfang", "debut", "inicio", "inizio", "desde", "van", "fra", "od",
                "hb");
        boolean end = column.mentions(
                "end",
                "ending",
                "ended",
                "endtime",
                "enddate",
                "timeend",
                "hourend",
                "intervalend",
                "periodend",
                "to",
                "until",
                "bis",
                "ende",
                "fin",
                "fine",
                "hasta",
                "tot",
                "til",
                "till",
                "he");
        if (start == end) {
            return null;
        }
        return start ? Stamps.START : Stamps.END;
    }

    /** Whether the column says when a row was made, and not what time it is about. */
    static boolean isBookkeeping(SeriesColumn column) {
        return column.mentions(
                "publi",
                "creat",
                "update",
                "issue",
                "modif",
                "change",
                "version",
                "run",
                "rundate",
                "runtime",
                "posted",
                "export",
                "evaluat",
                "mktday",
                "asof",
                "forecastat",
                "generatedat",
                "retriev");
    }

    static boolean isTime(SeriesColumn column) {
        return column.mentions(
                        "date",
                        "time",
                        "datetime",
                        "stamp",
                        "epoch",
                        "unix",
                        "ts",
                        "day",
                        "datum",
                        "zeit",
                        "fecha",
                        "data",
                        "dato",
                        "tijd",
                        "utc",
                        "yyyymm",
                        "日付",
                        "年月日")
                || stamps(column) != null;
    }

    static boolean isHour(SeriesColumn column) {
        return column.mentions(
                        "hour",
                        "hours",
                        "hourend",
                        "hourbegin",
                        "hr",
                        "he",
                        "hb",
                        "hh",
                        "stunde",
                        "heure",
                        "hora",
                        "ora",
                        "uur",
                        "godz",
                        "godzina",
                        "hodina",
                        "timme",
                        "tunti",
                        "saat")
                || column.isNamed("h");
    }

    static boolean isPeriod(SeriesColumn column) {
        return column.mentions(
                "period",
                "interval",
                "sp",
                "ptu",
                "ptus",
                "pte",
                "isp",
                "mtu",
                "slot",
                "block",
                "quarter",
                "position",
                "halfhour",
                "time",
                "zeit",
                "tp",
                "時刻");
    }

    /** The clock that a heading names, if any. */
    static @Nullable ZoneId zone(String heading, ZoneOffset usersOffset) {
        List<String> words = Headings.words(heading);
        for (String word : words) {
            if (REGIONS.containsKey(word)) {
                return ZoneId.of(REGIONS.get(word));
            }
        }
        Matcher fixed = FIXED_OFFSET.matcher(heading);
        if (fixed.find()) {
            int seconds = Integer.parseInt(fixed.group(2)) * 3600
                    + (fixed.group(3) == null ? 0 : Integer.parseInt(fixed.group(3)) * 60);
            return seconds > 14 * 3600
                    ? null
                    : ZoneOffset.ofTotalSeconds(fixed.group(1).equals("-") ? -seconds : seconds);
        }
        for (String word : words) {
            ZoneOffset offset = word.length() < 3 || word.equals("west") ? null : CalendarWords.offset(word);
            // CST is also China's clock, and "est" a French word, so a far-away reading is not believed.
            if (offset != null
                    && (offset.equals(ZoneOffset.UTC)
                            || Math.abs(offset.getTotalSeconds() - usersOffset.getTotalSeconds()) <= 4 * 3600)) {
                return offset;
            }
        }
        return Headings.folded(heading).matches(".*(utc|gmt)") ? ZoneOffset.UTC : null;
    }

    private static Map<String, String> regions(String... lines) {
        Map<String, String> regions = new HashMap<>();
        for (String line : lines) {
            List<String> words = List.of(line.split(" "));
            words.subList(1, words.size()).forEach(word -> regions.put(word, words.get(0)));
        }
        return regions;
    }
}
