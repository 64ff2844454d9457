package io.gridmoth.formats.series;

import io.gridmoth.formats.text.FileContent;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Calls the reader as a command line does, with each flag as {@code name=value}. */
final class Read {
    private Read() {}

    static DaySeries day(byte[] file, String date, String zone, String... flags) {
        return SeriesReader.read(FileContent.of(file), query(date, zone, flags));
    }

    static SeriesQuery query(String date, String zone, String... flags) {
        Map<String, List<String>> values = new HashMap<>();
        for (String flag : flags) {
            String[] parts = flag.split("=", 2);
            values.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1]);
        }
        return SeriesQuery.of(LocalDate.parse(date), ZoneId.of(zone), values);
    }

    static DaySeries day(String text, String date, String zone, String... flags) {
        return day(text.getBytes(StandardCharsets.UTF_8), date, zone, flags);
    }

    static double[] mw(DaySeries series) {
        return series.mw().toArray(series.mw().length());
    }

    static String lines(int from, int to, IntFunction<String> line) {
        return IntStream.range(from, to).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }
}
