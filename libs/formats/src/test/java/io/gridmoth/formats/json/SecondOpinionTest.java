package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the verifier to an independent checker in the shared directory, on schedules that often just touch a limit. */
class SecondOpinionTest {
    private static final int TRIALS = Integer.getInteger("gridmoth.trials", 3000);
    private static final int PERIODS = 4;
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final String SCRIPT = """
            import json, sys
            sys.path.insert(0, sys.argv[1])
            from check_schedule import check
            for line in sys.stdin:
                totals, faults = check(*json.loads(line))
                periods = sorted({int(fault.split()[1][:-1]) for fault in faults if fault.startswith("period ")})
                print(json.dumps({"periods": periods, "faults": faults}))
            """;

    private final Random random = new Random(1);
    private double hours;

    private record Trial(String json, List<Integer> periods) {}

    @Test
    void bothFindFaultsInTheSamePeriodsAndTheSameTotals(@TempDir Path directory)
            throws IOException, InterruptedException {
        Path shared = Path.of(System.getProperty("gridmoth.shared"));
        assumeTrue(Files.exists(shared.resolve("check_schedule.py")));
        assumeTrue(Stream.of(System.getenv("PATH").split(":"))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "python3"))));
        List<Trial> trials = Stream.generate(this::randomCase)
                .filter(SecondOpinionTest::isValid)
                .limit(TRIALS)
                .map(this::trial)
                .toList();
        Path answers = directory.resolve("answers");

        Process python = new ProcessBuilder("python3", "-B", "-c", SCRIPT, shared.toString())
                .redirectInput(Files.write(
                                directory.resolve("trials"),
                                trials.stream().map(Trial::json).toList())
                        .toFile())
                .redirectOutput(answers.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(python.waitFor()).as(Files.readString(answers)).isZero();
        List<String> lines = Files.readAllLines(answers);
        for (int k = 0; k < TRIALS; k++) {
            JsonNode answer = Json.parse(lines.get(k));
            assertThat(answer.get("periods"))
                    .as("%s for %s", answer, trials.get(k).json())
                    .map(JsonNode::asInt)
                    .isEqualTo(trials.get(k).periods());
            assertThat(answer.get("faults"))
                    .as(trials.get(k).json())
                    .allMatch(fault -> fault.asText().startsWith("period "));
        }
        assertThat(trials.stream().filter(trial -> trial.periods().isEmpty()).count())
                .isBetween(TRIALS / 20L, TRIALS / 2L);
    }

    private static boolean isValid(DispatchCase problem) {
        return catchThrowable(() -> CaseValidator.validate(problem)) == null;
    }

    /** Keeps the random changes that add no violation, and the last one, so that many schedules pass and many others have a single fault. */
    private Trial trial(DispatchCase problem) {
        Dispatch dispatch = Dispatch.zeros(problem).map(row -> Series.of(new double[PERIODS]));
        for (int step = random.nextInt(25); step >= 0; step--) {
            Dispatch next = changed(problem, dispatch);
            dispatch = step == 0
                            || verify(problem, next).violations().size()
                                    <= verify(problem, dispatch).violations().size()
                    ? next
                    : dispatch;
        }
        Shortfall mismatch = verify(problem, dispatch).mismatch();
        Shortfall declared =
                random.nextInt(10) == 0 ? mismatch.map(row -> random.nextBoolean() ? row : Series.ZERO) : mismatch;
        Verification checked = Verifier.verify(problem, dispatch, declared, Verifier.TOLERANCE_MW);
        Schedule schedule = new Schedule(
                null,
                Status.SHORTFALL,
                dispatch,
                checked.lossMw(),
                Series.ZERO,
                declared,
                checked.totals(),
                List.of(),
                List.of(),
                new Schedule.Run("none", 1, 0, 0));
        JsonNode both = Json.object().arrayNode().add(CaseJson.write(problem)).add(ScheduleJson.write(schedule));
        return new Trial(
                both.toString(),
                checked.violations().stream().map(Violation::period).distinct().toList());
    }

    /** Without the violations of the balances. */
    private static Verification verify(DispatchCase problem, Dispatch dispatch) {
        Verification checked = Verifier.verify(problem, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW);
        return new Verification(
                checked.totals(),
                checked.lossMw(),
                checked.mismatch(),
                checked.violations().stream()
                        .filter(found -> found.kind() != Violation.Kind.BALANCE)
                        .toList());
    }

    private Dispatch changed(DispatchCase problem, Dispatch dispatch) {
        int t = random.nextInt(PERIODS);
        int on = random.nextInt(4) == 0 ? 0 : 1;
        boolean reserved = problem.fleets().stream().allMatch(Fleet::offersReserve) && random.nextBoolean();
        boolean fleet = !problem.fleets().isEmpty();
        return dispatch.toBuilder()
                .on(set(dispatch.on(), t, on))
                .powerMw(set(dispatch.powerMw(), t, fleet ? 0 : on * (1 + random.nextInt(6))))
                .heatMw(set(dispatch.heatMw(), t, on * random.nextInt(5)))
                .fleetMw(set(dispatch.fleetMw(), t, random.nextInt(7) - 3))
                .reserveMw(set(dispatch.reserveMw(), t, reserved ? random.nextInt(4) : 0))
                .build();
    }

    private static Map<String, Series> set(Map<String, Series> table, int period, double value) {
        Map<String, Series> changed = new HashMap<>(table);
        changed.replaceAll((id, row) -> {
            double[] values = row.toArray(PERIODS);
            values[period] = value;
            return Series.of(values);
        });
        return changed;
    }

    private DispatchCase randomCase() {
        int minutes = (int) pick(5, 10, 15, 30, 60);
        hours = minutes / 60.0;
        PowerSystem.Builder system = PowerSystem.of(List.of()).toBuilder().periodMinutes(minutes);
        Forecast.Builder forecast = Forecast.ofLoad(3, 5, 4, 2).toBuilder()
                .reserveMw(series(0, 1, 2))
                .heatMw(series(0, 3));
        Objective weights = new Objective(2, 3, 0.5);
        int kind = random.nextInt(8);
        if (kind < 2) {
            forecast.renewables(List.of(new Renewable("W", series(1, 2), series(0, 0, 0, 0, 0, 0, 0, 1))));
            return DispatchCase.of(system.build(), forecast.build())
                    .withFleets(List.of(fleet()))
                    .withObjective(weights);
        }
        if (kind == 2 && random.nextBoolean()) {
            system.boilers(
                    List.of(new Boiler("A", 1, 3, CostCurve.quadratic(5, 2, 1), new EmissionCurve(1, 2, 3, 4, 0.1))));
        } else if (kind == 2) {
            system.chpUnits(List.of(chp()));
        } else {
            system.thermalUnits(List.of(unit(kind > 3))).losses(new Losses(List.of(List.of(0.01)), List.of(0.1), 0.5));
            forecast.mustRun(Map.of("A", series(0, 0, 0, 0, 1)));
        }
        forecast.availableMw(Map.of("A", series(0, 2, 3, 9, 9, 9, 9, 9)));
        return DispatchCase.of(system.build(), forecast.build()).withObjective(weights);
    }

    private ThermalUnit unit(boolean committed) {
        double zone = pick(2, 3);
        CostCurve points = new CostCurve.Piecewise(
                List.of(new CostCurve.Point(-1, 5), new CostCurve.Point(3, 40), new CostCurve.Point(6, 45)));
        Commitment rules = new Commitment(
                pick(0, 1.5, 2, 3) * hours,
                pick(0, 1.5, 2, 3) * hours,
                List.of(new Commitment.StartCost(3 * hours, 900), new Commitment.StartCost(pick(0, 2) * hours, 70)),
                pick(2, 3, 4, NONE),
                pick(2, 3, 4, NONE),
                random.nextInt(3) == 0 ? null : random.nextBoolean(),
                pick(0, 1, 2, NONE) * hours);
        return new ThermalUnit(
                "A",
                pick(-1, 0, 1, 2, 2),
                pick(5, 6),
                random.nextBoolean() ? points : new CostCurve.Polynomial(1, 2, 3, 4, 5, 0.6),
                pick(0, 1, 2, NONE) / hours,
                pick(0, 1, 2, NONE) / hours,
                random.nextInt(3) == 0 ? null : pick(0, 0, 1, 2, 3, 4, 5, 6, 9),
                new EmissionCurve(1, 2, 3, 4, 0.1),
                random.nextInt(3) == 0 ? List.of(new ThermalUnit.Zone(zone, zone + pick(2, 3))) : List.of(),
                committed ? rules : null,
                pick(1, 2, NONE));
    }

    private ChpUnit chp() {
        List<ChpUnit.Corner> corners = List.of(
                new ChpUnit.Corner(2, 0), new ChpUnit.Corner(6, 4), new ChpUnit.Corner(3, 3), new ChpUnit.Corner(1, 4));
        return new ChpUnit(
                "A",
                new ChpUnit.Cost(1, 2, 3, 4, 5, 6),
                corners.subList(0, 2 + random.nextInt(3)),
                pick(1, NONE) / hours,
                pick(1, NONE) / hours,
                random.nextBoolean() ? null : pick(0, 3, 6, 9),
                new EmissionCurve(1, 2, 3, 4, 0.1));
    }

    private Fleet fleet() {
        return new Fleet(
                        "F",
                        series(1, 2, 2),
                        series(0, 1, 2),
                        Series.ZERO,
                        null,
                        null,
                        pick(0.5, 1),
                        pick(0.5, 1),
                        pick(0, 2, 4, 5, 6, 9, 11) * hours,
                        null)
                .toBuilder()
                        .drivingMwh(series(0, 0, 0, hours))
                        .minEnergyMwh(random.nextInt(5) == 0 ? null : series(3 * hours, 4 * hours))
                        .maxEnergyMwh(random.nextInt(5) == 0 ? null : series(6 * hours, 7 * hours))
                        .finalEnergyMwh(random.nextInt(5) == 0 ? Double.valueOf(5 * hours) : null)
                        .maxReserveMw(random.nextInt(4) == 0 ? Series.ZERO : series(1, 2, 3))
                        .build();
    }

    private Series series(double... choices) {
        return Series.of(
                IntStream.range(0, PERIODS).mapToDouble(t -> pick(choices)).toArray());
    }

    private double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
