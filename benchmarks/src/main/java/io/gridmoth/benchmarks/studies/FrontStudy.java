package io.gridmoth.benchmarks.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Front;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.solver.Solver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The three cases of Mei et al. 2019, which trade cost against emission. */
record FrontStudy(Protocol protocol, Bench bench) {
    /** 4,000 iterations, each of 100 horizontal, 100 differential and about 80 vertical trials. */
    private static final long EVALUATIONS = 4000 * 280;

    private static final int POINTS = 50;
    private static final int AUTO_SECONDS = 5;

    private record Published(String label, String mode, double cost, double emission) {}

    /** Case 1, Table 2. */
    void withoutVehicles() {
        bench.heading("Mei et al. 2019, case 1");
        DispatchCase problem = Protocol.example("day-10");
        List<Front> fronts = fronts(problem);
        least("Least cost", "2,471,200", problem, fronts, Objective.COST);
        least("Least emission", "292,140", problem, fronts, new Objective(0, 1, 0));
        least("Least cost + 3 × emission", "3,394,980", problem, fronts, new Objective(1, 3, 0));
        compromiseHeading("Mei et al. 2019, case 1");
        compromises(new Published("1", "no vehicles", 2_488_200, 302_260), problem, fronts);
    }

    /** Cases 2 and 3, Tables 4 to 6. */
    void chargingModes() {
        compromiseHeading("Mei et al. 2019, cases 2 and 3");
        for (Published published : List.of(
                new Published("2.1", "epri", 48_392, 19_107),
                new Published("2.1", "off-peak", 48_017, 18_955),
                new Published("2.1", "peak", 48_616, 19_398),
                new Published("2.1", "random", 48_393, 19_108),
                new Published("2.2", "water-filling", 47_837, 18_896),
                new Published("3", "peak-shaving", 47_676, 18_797))) {
            DispatchCase problem = chargingAsLoad(published.mode());
            compromises(published, problem, fronts(problem));
        }
    }

    /** A mode fixes the fleet's power. The paper adds it to the load, and searches the units alone. */
    private static DispatchCase chargingAsLoad(String mode) {
        JsonNode example = Json.parse(Path.of("examples", "vehicles", "mei-2019.json"));
        ((ObjectNode) example.at("/fleets/0/population")).put("mode", mode);
        DispatchCase problem = CaseJson.read(example);
        Fleet fleet = problem.fleets().get(0);
        double[] loadMw = problem.forecast().loadMw().toArray(problem.periods());
        for (int t = 0; t < loadMw.length; t++) {
            loadMw[t] += fleet.maxChargeMw().at(t) - fleet.maxDischargeMw().at(t);
        }
        return DispatchCase.of(problem.system(), Forecast.ofLoad(loadMw));
    }

    private List<Front> fronts(DispatchCase problem) {
        Solver modecso = Algorithms.solver("modecso");
        return protocol.repeat(EVALUATIONS, Map.of(), options -> modecso.pareto(problem, options, POINTS)).stream()
                .filter(front -> front.schedules().get(0).status() == Status.FEASIBLE)
                .toList();
    }

    private void least(String label, String published, DispatchCase problem, List<Front> fronts, Objective weights) {
        ToDoubleFunction<Totals> objective =
                totals -> weights.costWeight() * totals.cost() + weights.emissionWeight() * totals.emission();
        List<Double> ours = fronts.stream()
                .map(front -> points(front).mapToDouble(objective).min().orElseThrow())
                .toList();
        Totals auto = bench.auto(problem.withObjective(weights));
        bench.row(label, published, ours, auto.objective(), auto.lowerBound());
    }

    private void compromiseHeading(String title) {
        MarkdownTable.titled(
                title + ", " + protocol.runs() + " runs: cost / emission",
                "Case",
                "Peak / valley",
                "Published compromise",
                "`modecso`'s, mean",
                "Feasible",
                "`auto`'s",
                "`auto`, within the published emission");
    }

    private void compromises(Published published, DispatchCase problem, List<Front> fronts) {
        var loadMw = Arrays.stream(problem.forecast().loadMw().toArray(problem.periods()))
                .summaryStatistics();
        List<Totals> ours = fronts.stream().map(FrontStudy::compromise).toList();
        Front auto = Solver.auto().pareto(problem, Bench.seconds(AUTO_SECONDS), POINTS);
        MarkdownTable.row(
                published.label() + ": " + published.mode(),
                Figures.number(loadMw.getMax() / loadMw.getMin(), 4),
                pair(published.cost(), published.emission()),
                ours.isEmpty() ? "" : pair(Bench.mean(ours, Totals::cost), Bench.mean(ours, Totals::emission)),
                ours.size() + "/" + protocol.runs(),
                pair(compromise(auto).cost(), compromise(auto).emission()),
                points(auto)
                        .filter(totals -> totals.emission() <= published.emission())
                        .findFirst()
                        .map(totals -> pair(totals.cost(), totals.emission()))
                        .orElse(""));
    }

    /** By rising cost. */
    private static Stream<Totals> points(Front front) {
        return front.schedules().stream().map(Schedule::totals);
    }

    private static Totals compromise(Front front) {
        return front.schedules().get(front.compromise()).totals();
    }

    private static String pair(double cost, double emission) {
        return Figures.number(cost, 0) + " / " + Figures.number(emission, 0);
    }
}
