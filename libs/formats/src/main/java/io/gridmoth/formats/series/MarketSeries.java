package io.gridmoth.formats.series;

import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.XmlStream;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code TimeSeries} of an ENTSO-E market document, with its values near the day that is wanted. */
final class MarketSeries {
    private static final long NEAR_SECONDS = 2L * RowTime.DAY_SECONDS;
    private static final int MOST_LABELS = 200;
    private static final int MOST_POINTS = 2_000_000;
    private static final Set<String> GROUPS =
            Set.of("MktPSRType", "PowerSystemResources", "RegisteredResource", "MktGeneratingUnit", "AuctionCategory");

    /** The text of its simple elements by name, and of those in a group also as {@code group.name}. */
    final Map<String, String> labels = new LinkedHashMap<>();

    /** In the document's own unit. */
    final List<Interval> intervals = new ArrayList<>();

    private final OptionStyle style;

    final long line;
    boolean holdsPrices;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;

    private record Point(int position, double quantity, long line, String cell) {}

    /** Reads the element that has just started. */
    MarketSeries(XmlStream xml, LocalDay day, OptionStyle style) {
        this.style = style;
        line = xml.line();
        int depth = xml.depth();
        String group = "";
        while (xml.nextWithin(depth)) {
            String name = xml.name();
            if (name.endsWith("Period")) {
                period(xml, day);
            } else if (GROUPS.contains(name)) {
                group = name;
            } else if (labels.size() < MOST_LABELS) {
                boolean grouped = xml.depth() > depth + 1 && !name.equals("psrType");
                labels.putIfAbsent(
                        grouped ? group + "." + name : name,
                        Faults.brief(xml.text().strip()));
            }
        }
    }

    String label(String name) {
        return labels.getOrDefault(name, "");
    }

    private void period(XmlStream xml, LocalDay day) {
        Map<String, String> frame = new HashMap<>();
        List<Point> points = new ArrayList<>();
        long periodLine = xml.line();
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            if (xml.name().equals("Point")) {
                points.add(point(xml));
            } else if (Set.of("start", "end", "resolution").contains(xml.name())) {
                frame.put(xml.name(), xml.text().strip());
            }
            if (points.size() > MOST_POINTS) {
                throw new InvalidInputException(
                        "line " + periodLine, "the Period has more points than the limit of " + MOST_POINTS + ".");
            }
        }
        labels.putIfAbsent("resolution", Faults.brief(frame.getOrDefault("resolution", "")));
        long start = instant(frame, "start", periodLine);
        long end = instant(frame, "end", periodLine);
        first = Math.min(first, start);
        last = Math.max(last, end);
        if (start < day.end() + NEAR_SECONDS && end > day.start() - NEAR_SECONDS) {
            points.sort(Comparator.comparingInt(Point::position));
            place(points, start, end, resolution(frame, periodLine), day);
        }
    }

    /** In curve type A03 a point holds until the next one, or until the period ends. */
    private void place(List<Point> points, long start, long end, long step, LocalDay day) {
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            long from = start + (point.position() - 1) * step;
            if (from >= end) {
                throw new InvalidInputException(
                        "line " + point.line(), "position " + point.position() + " lies after the end of its Period.");
            }
            long next = i + 1 < points.size() ? start + (points.get(i + 1).position() - 1) * step : end;
            long to = label("curveType").equals("A03") ? Math.max(next, from + step) : from + step;
            long skipped = Math.max(0, (day.start() - NEAR_SECONDS - from) / step);
            for (long at = from + skipped * step; at < Math.min(to, day.end() + NEAR_SECONDS); at += step) {
                intervals.add(new Interval(at, at + step, point.quantity(), point.line(), point.cell()));
            }
            MarketDocument.limit(intervals.size(), style);
        }
    }

    private Point point(XmlStream xml) {
        long line = xml.line();
        String position = "";
        String quantity = "";
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            if (xml.name().equals("position")) {
                position = xml.text().strip();
            } else if (xml.name().equals("quantity")) {
                quantity = xml.text().strip();
            } else if (xml.name().equals("price.amount")) {
                quantity = xml.text().strip();
                holdsPrices = true;
            }
        }
        if (!position.matches("0*[1-9]\\d{0,7}")) {
            throw new InvalidInputException(
                    "line " + line, "position " + Faults.quote(position) + " is not a whole number from 1.");
        }
        double value = NumberSpelling.POINT.orNaN(quantity);
        return new Point(Integer.parseInt(position), value, line, Double.isNaN(value) ? Faults.brief(quantity) : "");
    }

    private static long instant(Map<String, String> frame, String name, long line) {
        String text = frame.getOrDefault(name, "");
        try {
            if (text.matches("\\d{4}-.*")) {
                return OffsetDateTime.parse(text).toEpochSecond();
            }
        } catch (DateTimeParseException e) {
            throw badInstant(name, text, line);
        }
        throw badInstant(name, text, line);
    }

    private static InvalidInputException badInstant(String name, String text, long line) {
        return new InvalidInputException(
                "line " + line,
                "the Period's " + name + " " + Faults.quote(text) + " is not a time such as 2026-01-05T23:00Z.");
    }

    private static long resolution(Map<String, String> frame, long line) {
        String text = frame.getOrDefault("resolution", "");
        Matcher form = Pattern.compile("PT([1-9]\\d?)M|PT1H").matcher(text);
        if (!form.matches()) {
            throw new InvalidInputException(
                    "line " + line, "resolution " + Faults.quote(text) + " is not between PT1M and an hour.");
        }
        return 60L * (form.group(1) == null ? 60 : Integer.parseInt(form.group(1)));
    }
}
