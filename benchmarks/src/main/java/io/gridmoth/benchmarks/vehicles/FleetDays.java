package io.gridmoth.benchmarks.vehicles;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded vehicles and systems for a day of quarter hours. */
final class FleetDays {
    static final DayGrid GRID = DayGrid.of(LocalDate.of(2026, 6, 10), ZoneId.of("UTC"), 15);

    private static final int UNITS = 30;

    /** The course of the load, and so of the price. */
    enum Shape {
        EVENING_PEAK,
        SOLAR_DIP,
        ERRATIC
    }

    private FleetDays() {}

    /** No two are alike. Every stay lies within the day, begins and ends within a period, and is long enough. */
    static List<Session> vehicles(int count, boolean discharge, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Session> sessions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double arrives = random.nextDouble(0, 20);
            double leaves = random.nextDouble(arrives + 2, Math.min(24, arrives + 16));
            double kw = new double[] {3.7, 7.4, 11, 22}[random.nextInt(4)];
            double battery = random.nextDouble(40, 100);
            double onArrival = battery * random.nextDouble(0.2, 0.7);
            double efficiency = random.nextDouble(0.85, 0.97);
            double most = Math.min(battery - onArrival, kw * efficiency * (leaves - arrives));
            sessions.add(new Session(
                    "car-" + i,
                    at(arrives),
                    at(leaves),
                    most * random.nextDouble(0.1, 0.9),
                    kw,
                    discharge && random.nextBoolean() ? kw : 0,
                    battery,
                    onArrival,
                    0.2 * battery,
                    efficiency,
                    random.nextDouble(0.85, 0.97)));
        }
        return sessions;
    }

    /** Units of equal size with linear costs from 20 to 140, whose capacity is twice the mean load. */
    static DispatchCase system(Shape shape, double meanLoadMw, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ObjectNode json = Json.object();
        ArrayNode units = json.putObject("system")
                .put("periodMinutes", GRID.periodMinutes())
                .putArray("thermalUnits");
        for (int i = 0; i < UNITS; i++) {
            units.addObject()
                    .put("id", "G" + i)
                    .put("minMw", 0)
                    .put("maxMw", 2 * meanLoadMw / UNITS)
                    .putObject("cost")
                    .put("linear", 20 + 120 * Math.pow((i + random.nextDouble()) / UNITS, 2));
        }
        ArrayNode load = json.putObject("forecast").putArray("loadMw");
        for (int t = 0; t < GRID.periods(); t++) {
            double hour = GRID.clockHour(t);
            load.add(meanLoadMw
                    * switch (shape) {
                        case EVENING_PEAK -> 0.7 + 0.4 * bump(hour, 9, 3) + 0.7 * bump(hour, 19, 2.5);
                        case SOLAR_DIP -> 1.1 - 0.8 * bump(hour, 13, 3) + 0.4 * bump(hour, 19.5, 2);
                        case ERRATIC -> random.nextDouble(0.5, 1.5);
                    });
        }
        return CaseJson.read(json);
    }

    private static double bump(double hour, double middle, double width) {
        return Math.exp(-Math.pow((hour - middle) / width, 2));
    }

    private static Instant at(double hour) {
        return GRID.startOf(0).plusSeconds((long) (hour * 3600));
    }
}
