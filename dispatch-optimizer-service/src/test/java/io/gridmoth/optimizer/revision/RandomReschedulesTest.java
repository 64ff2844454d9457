package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import io.gridmoth.optimizer.Desk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seeded days that combine the features, and are solved again as they run. */
class RandomReschedulesTest {
    private static final int DAYS = Integer.getInteger("gridmoth.days", 6);

    @Test
    void aDayThatIsSolvedAgainWithNothingChangedKeepsItsStatusAndItsRules() {
        for (int seed = 0; seed < DAYS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Desk desk = start(random, seed % 2 == 1);
            RevisionRecord first = desk.solve();
            DispatchCase whole = CaseJson.read(first.problem());
            Schedule before = ScheduleJson.read(first.schedule());
            for (int hour = 1 + random.nextInt(8); hour < 24; hour += 1 + random.nextInt(8)) {
                desk.request(at("%02d:00".formatted(hour)));
                Schedule after = ScheduleJson.read(desk.solve().schedule());

                String place = "seed " + seed + " at " + hour;
                if (before.findings().stream()
                        .noneMatch(finding -> finding.code().equals("SHORTFALL_UNPROVED"))) {
                    assertThat(after.status()).as(place).isEqualTo(before.status());
                }
                Verification checked = Verifier.verify(whole, after.dispatch(), after.shortfall(), 1e-5);
                assertThat(checked.violations()).as(place).isEmpty();
                assertThat(after.totals().cost())
                        .as(place)
                        .isCloseTo(checked.totals().cost(), within(1e-5));
                before = after;
            }
        }
    }

    @Test
    void unitsKeepTheirRulesAcrossEveryRescheduleAndMidnight() {
        for (int seed = 0; seed < DAYS / 2; seed++) {
            SplittableRandom random = new SplittableRandom(1000 + seed);
            Desk desk = start(random, true);
            RevisionRecord today = desk.solve();
            DispatchCase whole = CaseJson.read(today.problem());
            ObjectNode forecast = ForecastJson.write(whole.forecast());
            for (int hour = 1 + random.nextInt(8); hour < 24; hour += 1 + random.nextInt(8)) {
                forecast.set("loadMw", json(load(random)));
                desk.forecast(forecast.put("reserveMw", random.nextInt(60)).toString(), at("%02d:00".formatted(hour)));
                if (hour > 11 && desk.day(DATE.plusDays(1)).revision() == null) {
                    desk.forecast(DATE.plusDays(1), "{'loadMw':" + load(random) + "}", at("11:00"));
                }
                desk.settle();
                today = desk.revision(DATE);
                assertThat(today.schedule().path("findings").toString())
                        .as("seed %d", seed)
                        .doesNotContain("The solver failed", "does not hold");
            }
            Schedule first = ScheduleJson.read(today.schedule());
            Schedule second = ScheduleJson.read(desk.revision(DATE.plusDays(1)).schedule());

            Map<String, Series> available = new HashMap<>(whole.forecast().availableMw());
            available.replaceAll((id, row) -> row.followedBy(Series.constant(1000), 24, 48));
            Map<String, Series> mustRun = new HashMap<>(whole.forecast().mustRun());
            mustRun.replaceAll((id, row) -> row.followedBy(Series.ZERO, 24, 48));
            DispatchCase both = whole.withFleets(List.of())
                    .withForecast(Forecast.ofLoad(new double[48]).toBuilder()
                            .availableMw(available)
                            .mustRun(mustRun)
                            .build());
            Dispatch dispatch =
                    first.dispatch().followedBy(second.dispatch(), 24, 48).only(both);
            Verification checked = Verifier.verify(both, dispatch, Shortfall.NONE, 1e-5);
            assertThat(checked.violations())
                    .as("seed %d", seed)
                    .allMatch(violation -> violation.kind() == Violation.Kind.BALANCE);
            assertThat(first.totals().startCost() + second.totals().startCost())
                    .as("seed %d", seed)
                    .isCloseTo(checked.totals().startCost(), within(1e-6));
        }
    }

    private static Desk start(SplittableRandom random, boolean committed) {
        StringJoiner units = new StringJoiner(",");
        for (int k = 0; k < 3; k++) {
            units.add(unit("G" + k, random, committed && (k > 0 || random.nextBoolean())));
        }
        units.add("{'id':'spare','minMw':0,'maxMw':%d,'cost':{'linear':90}}".formatted(random.nextInt(100, 400)));
        boolean heat = random.nextInt(3) == 0;
        String more = heat
                ? ",'chpUnits':[{'id':'C','cost':{'power':25,'heat':3},'rampUpMwPerHour':9,'rampDownMwPerHour':9,"
                        + "'region':[{'powerMw':5,'heatMw':0},{'powerMw':50,'heatMw':0},{'powerMw':40,'heatMw':30}]}],"
                        + "'boilers':[{'id':'H','minMw':0,'maxMw':50,'cost':{'linear':20}}]"
                : random.nextBoolean() ? ",'losses':{'b':[[4e-5,0,0,0],[0,5e-5,0,0],[0,0,6e-5,0],[0,0,0,1e-5]]}" : "";
        Desk desk = new Desk();
        desk.system(
                "{'system':{'thermalUnits':[" + units + "]" + more + "},'solver':{'timeLimitSeconds':0.1}}",
                desk.now());
        if (random.nextBoolean()) {
            desk.fleet(
                    DATE,
                    "{'id':'store','maxChargeMw':10,'maxDischargeMw':10,'minEnergyMwh':25,'maxEnergyMwh':70,"
                            + "'chargeEfficiency':0.9,'maxReserveMw':8,'initialEnergyMwh':" + random.nextInt(100) + "}",
                    desk.now());
        }
        desk.forecast(
                "{'loadMw':" + load(random) + (heat ? ",'heatMw':35" : "")
                        + ",'renewables':[{'id':'wind','availableMw':" + window(random, 10, 60) + "}]"
                        + ",'availableMw':{'G0':" + window(random, 200, random.nextInt(45, 150))
                        + ",'G1':" + window(random, 200, 0) + (heat ? ",'C':" + window(random, 50, 20) : "") + "}"
                        + (committed
                                ? ",'reserveMw':" + random.nextInt(60) + ",'mustRun':{'G2':" + window(random, 0, 1)
                                        + "}"
                                : "")
                        + "}",
                desk.now());
        return desk;
    }

    private static String unit(String id, SplittableRandom random, boolean committed) {
        int linear = random.nextInt(10, 60);
        String cost = switch (random.nextInt(3)) {
            case 0 -> "'constant':300,'linear':" + linear + ",'quadratic':0.02";
            case 1 -> "'constant':100,'linear':" + linear + ",'valveAmplitude':40,'valveFrequency':0.06";
            default ->
                "'points':[{'mw':40,'costPerHour':1500},{'mw':100,'costPerHour':" + (1500 + 50 * linear)
                        + "},{'mw':200,'costPerHour':" + (1500 + 170 * linear) + "}]";
        };
        int ramp = random.nextInt(15, 70);
        boolean running = !committed || random.nextBoolean();
        String rules = ",'commitment':{'minUpHours':%d,'minDownHours':%d,'startMw':%d,'stopMw':%d,'initiallyOn':%s,"
                + "'initialHours':%d,'startCosts':[{'cost':200},{'offHours':6,'cost':700}]}";
        return "{'id':'" + id + "','minMw':40,'maxMw':200,'cost':{" + cost + "},'rampUpMwPerHour':" + ramp
                + ",'rampDownMwPerHour':" + ramp + (running ? ",'initialMw':" + random.nextInt(10, 220) : "")
                + (random.nextInt(3) == 0 && !id.equals("G0") ? ",'prohibitedZones':[{'fromMw':110,'toMw':122}]" : "")
                + (committed
                        ? rules.formatted(
                                random.nextInt(7),
                                random.nextInt(7),
                                random.nextInt(40, 120),
                                random.nextInt(40, 120),
                                running,
                                random.nextInt(1, 6))
                        : "")
                + "}";
    }

    private static String load(SplittableRandom random) {
        double phase = random.nextDouble(2 * Math.PI);
        double meanMw = random.nextDouble(280, 380);
        return IntStream.range(0, 24)
                .mapToObj(t -> Math.round(meanMw + 110 * Math.sin(phase + t * Math.PI / 8)))
                .toList()
                .toString();
    }

    /** One value, but for another during a few hours. */
    private static String window(SplittableRandom random, int outside, int inside) {
        int from = random.nextInt(24);
        int to = from + random.nextInt(1, 6);
        return IntStream.range(0, 24)
                .mapToObj(t -> t >= from && t < to ? inside : outside)
                .toList()
                .toString();
    }
}
