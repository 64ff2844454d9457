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

/** Seeded vehicles and systems for two days of quarter hours. */
final class FleetDays {
    static final DayGrid GRID = DayGrid.of(LocalDate.of(2026, 6, 10), 2, ZoneId.of("UTC"), 15);

    private static final int UNITS = 30;

    /** Where the power comes from. */
    enum Source {
        /** A market that also buys, at prices that are negative around noon. */
        MARKET,
        /** A market that does not buy, so vehicles can give only to each other. */
        TARIFF,
        /** Units that are few enough for the vehicles to move their price. */
        UNITS,
        /** The same units with ramps, which the aggregation does not foresee. */
        RAMPED_UNITS
    }

    private FleetDays() {}

    /** No two are alike. Four in five stay overnight. Every stay lies within the two days, and is long enough. */
    static List<Session> vehicles(int count, boolean discharge, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Session> sessions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            boolean overnight = random.nextInt(5) > 0;
            double arrives =
                    overnight ? random.nextDouble(15, 23.9) : 24 * random.nextInt(2) + random.nextDouble(6, 14);
            double leaves = overnight ? random.nextDouble(29, 34) : arrives + random.nextDouble(2, 10);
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

    /** The units are of equal size, have linear costs from 20 to 140, and can make twice the mean load. */
    static DispatchCase system(Source source, int vehicles, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean buys = source == Source.MARKET || source == Source.TARIFF;
        double meanLoadMw = buys ? 0 : 0.012 * vehicles;
        ObjectNode json = Json.object();
        ArrayNode units = json.putObject("system")
                .put("periodMinutes", GRID.periodMinutes())
                .putArray("thermalUnits");
        for (int i = 0; i < UNITS && !buys; i++) {
            ObjectNode unit = units.addObject().put("id", "G" + i).put("minMw", 0);
            unit.put("maxMw", 2 * meanLoadMw / UNITS)
                    .putObject("cost")
                    .put("linear", 20 + 120 * Math.pow((i + random.nextDouble()) / UNITS, 2));
            if (source == Source.RAMPED_UNITS && i < 2 * UNITS / 3) {
                unit.put("rampUpMwPerHour", meanLoadMw / UNITS).put("rampDownMwPerHour", meanLoadMw / UNITS);
            }
        }
        ObjectNode forecast = json.putObject("forecast");
        ArrayNode load = forecast.putArray("loadMw");
        ArrayNode price = Json.object().putArray("");
        for (int t = 0; t < GRID.periods(); t++) {
            double hour = GRID.clockHour(t);
            double shape = 0.7 + 0.3 * bump(hour, 8, 2) + 0.7 * bump(hour, 19, 2.5) - 0.15 * bump(hour, 3, 2.5);
            load.add(meanLoadMw * (shape + random.nextDouble(-0.03, 0.03)));
            price.add(120 * shape - 95 * bump(hour, 13, 2) + random.nextDouble(-8, 8));
        }
        if (buys) {
            forecast.putArray("markets")
                    .addObject()
                    .put("id", "market")
                    .put("maxSellMw", source == Source.MARKET ? vehicles : 0)
                    .set("pricePerMwh", price);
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
