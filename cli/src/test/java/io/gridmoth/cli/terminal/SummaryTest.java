package io.gridmoth.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Bus;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static final DispatchCase TRIANGLE = CaseJson.read(Json.parse("""
            {"system": {"thermalUnits": [{"id": "G", "bus": "A", "minMw": 0, "maxMw": 500, "cost": {"linear": 10}}],
              "network": {"buses": [{"id": "A"}, {"id": "B", "loadShare": 1}, {"id": "C"}],
                "lines": [{"id": "AB", "from": "A", "to": "B", "reactance": 0.1, "maxMw": 100},
                          {"id": "BC", "from": "B", "to": "C", "reactance": 0.1, "maxMw": 100},
                          {"id": "free", "from": "A", "to": "C", "reactance": 0.1}],
                "links": [{"id": "DC", "from": "B", "to": "A", "minMw": -20, "maxMw": 80}]}},
             "forecast": {"loadMw": [200, 200], "availableMw": {"AB": [100, 60], "BC": [100, 0]}}}"""));

    @Test
    void aDepotShowsItsTradeInKilowattHoursAtThePriceOfEachSide() {
        DispatchCase depot = CaseJson.read(Json.parse("""
                {"system": {"periodMinutes": 30}, "forecast": {"loadMw": [0, 0, 0],
                 "markets": [{"id": "spot", "pricePerMwh": [-20, 100, 300], "sellPricePerMwh": [-30, 90, 250], "maxSellMw": 1}]}}"""));
        Dispatch trade = Dispatch.EMPTY.toBuilder()
                .marketMw(Map.of("spot", Series.of(0.04, 0.02, -0.01)))
                .build();

        assertThat(text(depot, schedule(trade, 3).build()))
                .containsPattern("spot +30.00 kWh +0.6000 +5.00 kWh +1.2500")
                .containsPattern("Period +Load +Bought +Sold +Price +Market\n1 +0.00 +40.00 +0.00 .* -20.0\n")
                .doesNotContain("Units");
    }

    @Test
    void linesAreRankedByTheLimitOfThePeriodAndTheDirection() {
        Dispatch flows = Dispatch.EMPTY.toBuilder()
                .flowMw(Map.of(
                        "AB", Series.of(90, 60),
                        "BC", Series.of(-99.99, 0),
                        "free", Series.of(400, 0),
                        "DC", Series.of(-20, -20)))
                .build();

        assertThat(text(TRIANGLE, schedule(flows, 2).build())).containsPattern("""
                        DC +B +A +-20.0 +20.0 +100.0% +1 +2
                        AB +A +B +60.0 +60.0 +100.0% +2 +1
                        BC +B +C +-100.0 +100.0 +99.9% +1 +0
                        At a limit: 2 of 4 lines.
                        Out of service in some period: BC.""");
    }

    @Test
    void aShortBusAndOneWithASurplusDoNotCancel() {
        Shortfall apart = Shortfall.NONE.toBuilder()
                .busMw(Map.of("A", Series.of(0, -7), "B", Series.of(0, 7), "C", Series.ZERO))
                .build();

        assertThat(text(TRIANGLE, schedule(Dispatch.EMPTY, 2).shortfall(apart).build()))
                .containsPattern("Short +Surplus")
                .containsPattern("B +7.0 MWh +0.0 MWh +1 +2 +2\nA +0.0 MWh +7.0 MWh +1 +2 +2\n$");
    }

    @Test
    void threeThousandBusesFitOneScreen() {
        List<Bus> buses =
                IntStream.range(0, 3000).mapToObj(k -> new Bus("N" + k, 1)).toList();
        List<Line> lines = IntStream.range(1, 3000)
                .mapToObj(k -> Line.of("L" + k, "N" + (k - 1), "N" + k, 0.1, 3000))
                .toList();
        DispatchCase chain = TRIANGLE.toBuilder()
                .system(TRIANGLE.system().toBuilder()
                        .network(Network.of(buses, lines))
                        .build())
                .build();
        Schedule schedule = schedule(
                        Dispatch.EMPTY.toBuilder().flowMw(rows("L", k -> k)).build(), 2)
                .busPricePerMwh(rows("N", k -> k == 7 ? Double.NaN : k - 5))
                .shortfall(Shortfall.NONE.toBuilder().busMw(rows("N", k -> k)).build())
                .build();

        String text = text(chain, schedule);

        assertThat(text.lines()).hasSizeLessThan(45).allMatch(line -> line.length() <= 100);
        assertThat(text)
                .containsPattern("Periods at limit\nL2999 ")
                .containsPattern("Highest\nN2999 +2,994 ")
                .containsPattern("\nN0 +-5 +-5 +-5\n")
                .containsPattern("Last\nN2999 +5,998.0 MWh");
    }

    private static Map<String, Series> rows(String prefix, IntToDoubleFunction value) {
        return IntStream.range(0, 3000)
                .boxed()
                .collect(Collectors.toMap(k -> prefix + k, k -> Series.constant(value.applyAsDouble(k))));
    }

    private static Schedule.Builder schedule(Dispatch dispatch, int periods) {
        Series zeros = Series.of(new double[periods]);
        return new Schedule(
                        null,
                        Status.FEASIBLE,
                        dispatch,
                        zeros,
                        zeros,
                        Shortfall.NONE,
                        new Totals(0, 0, 0, 0, null, null),
                        List.of(),
                        List.of(),
                        new Schedule.Run("auto", 1, 0, 0))
                .toBuilder();
    }

    private static String text(DispatchCase problem, Schedule schedule) {
        StringWriter text = new StringWriter();
        Summary.of(problem, schedule, null).print(new PrintWriter(text));
        return text.toString();
    }
}
