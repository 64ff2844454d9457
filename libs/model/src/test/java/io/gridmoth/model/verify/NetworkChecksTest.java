package io.gridmoth.model.verify;

import static io.gridmoth.model.verify.Checked.assertLimit;
import static io.gridmoth.model.verify.Checked.broken;
import static io.gridmoth.model.verify.Checked.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Bus;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Line;
import io.gridmoth.model.LineLoading;
import io.gridmoth.model.Link;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A unit at A serves a load at C, over a triangle of equal lines: two thirds directly, and one by way of B. */
class NetworkChecksTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double FLOW = Verifier.FLOW_TOLERANCE_MW;
    private static final Line AB = Line.of("AB", "A", "B", 0.1, NONE);
    private static final Line BC = Line.of("BC", "B", "C", 0.1, NONE);
    private static final Line CA = Line.of("CA", "C", "A", 0.1, NONE);

    private static Network network(Line... lines) {
        return Network.of(List.of(new Bus("A", 0), new Bus("B", 0), new Bus("C", 2)), List.of(lines));
    }

    private static Network secure(Line... lines) {
        return network(lines).toBuilder().security(Security.N_MINUS_1).build();
    }

    private static DispatchCase problem(Network network, Map<String, Series> availableMw, double... loadMw) {
        ThermalUnit unit = ThermalUnit.of("G", 0, 1000, CostCurve.quadratic(0, 1, 0)).toBuilder()
                .bus("A")
                .build();
        return DispatchCase.of(
                PowerSystem.of(List.of(unit)).toBuilder().network(network).build(),
                Forecast.ofLoad(loadMw).toBuilder().availableMw(availableMw).build());
    }

    private static Dispatch output(double... mw) {
        return Dispatch.EMPTY.toBuilder().powerMw(row("G", mw)).build();
    }

    private static Verification served(Network network, Map<String, Series> availableMw, double... loadMw) {
        return Checked.verify(problem(network, availableMw, loadMw), output(loadMw));
    }

    private static void assertFlows(Verification checked, int period, double... mw) {
        assertThat(checked.flowMw().values().stream()
                        .mapToDouble(row -> row.at(period))
                        .toArray())
                .containsExactly(mw, within(1e-9));
    }

    @Test
    void flowsFollowReactancesShiftsAndOutages() {
        Verification outage = served(network(AB, BC, CA), row("CA", 500, 0), 90, 90);
        Line shifter = AB.toBuilder().shiftDegrees(Math.toDegrees(0.06)).build();
        Line capacitor = BC.toBuilder().reactance(-0.15).build();

        assertThat(outage.violations()).isEmpty();
        assertFlows(outage, 0, 30, 30, -60);
        assertFlows(outage, 1, 90, 90, 0);
        assertFlows(served(network(shifter, BC, CA).toBuilder().baseMva(50).build(), Map.of(), 90), 0, 20, 20, -70);
        assertFlows(served(network(AB, capacitor, CA), Map.of(), 90), 0, 180, 180, 90);
    }

    @Test
    void everyKindOfAssetInjectsAtItsBus() {
        Series ten = Series.constant(10);
        DispatchCase plain = problem(network(AB, BC), Map.of(), 50);
        ChpUnit chp = new ChpUnit(
                "H",
                new ChpUnit.Cost(0, 0, 0, 0, 0, 0),
                List.of(new ChpUnit.Corner(0, 0), new ChpUnit.Corner(9, 0)),
                NONE,
                NONE,
                null,
                EmissionCurve.NONE,
                "B");
        DispatchCase problem = plain.withSystem(
                        plain.system().toBuilder().chpUnits(List.of(chp)).build())
                .withForecast(plain.forecast().toBuilder()
                        .renewables(List.of(new Renewable("W", ten, Series.ZERO, "B")))
                        .markets(
                                List.of(Market.of("M", ten).toBuilder().bus("C").build()))
                        .busLoadMw(row("B", 16))
                        .build())
                .withFleets(List.of(Fleet.fixed("F", new double[] {1}, 1).toBuilder()
                        .bus("B")
                        .build()));

        Verification checked = Checked.verify(
                problem,
                output(0).toBuilder()
                        .powerMw(Map.of("G", Series.of(42), "W", Series.of(2), "H", Series.of(3)))
                        .heatMw(row("H", 0))
                        .marketMw(row("M", 4))
                        .fleetMw(row("F", 1))
                        .build());

        assertThat(checked.violations()).isEmpty();
        assertFlows(checked, 0, 42, 30);
    }

    @Test
    void aLineKeepsItsLimitAndItsDeratingBothWays() {
        assertLimit("FLOW 0", FLOW, mw -> served(network(Line.of("AC", "A", "C", 0.1, 50)), Map.of(), 50 + mw));
        assertLimit("FLOW 1", FLOW, mw -> served(network(CA), row("CA", 99, 50), 60, 50 + mw));
    }

    @Test
    void aStatedFlowIsChecked() {
        DispatchCase problem = problem(network(AB, BC, CA), Map.of(), 90);

        assertLimit(
                "FLOW 0",
                FLOW,
                mw -> Checked.verify(
                        problem,
                        output(90).toBuilder().flowMw(row("AB", 30 - mw)).build()));
        assertThatThrownBy(() -> Checked.verify(
                        problem, output(90).toBuilder().flowMw(row("XY", 0)).build()))
                .hasMessageStartingWith("flowMw.XY: the case has no such line or link");
    }

    @Test
    void aLinkJoinsIslandsWithinItsLimits() {
        Network network = network(AB).toBuilder()
                .links(List.of(new Link("DC", "C", "B", -40, -5)))
                .build();

        for (double[] limit : new double[][] {{99, 40, 1}, {99, 5, -1}, {30, 30, 1}, {0, 0, 1}}) {
            assertLimit("FLOW 0", mw -> {
                double loadMw = limit[1] + limit[2] * mw;
                return Checked.verify(
                        problem(network, row("DC", limit[0]), loadMw),
                        output(loadMw).toBuilder().flowMw(row("DC", -loadMw)).build());
            });
        }
    }

    @Test
    void eachIslandBalancesOnItsOwn() {
        Verification split = served(network(AB, BC), row("BC", 99, 0), 10, 10);

        assertThat(split.violations())
                .extracting(Violation::message)
                .containsExactly(
                        "the island of bus A is 10 MW over, and shortfall.busMw does not say where",
                        "the island of bus C is 10 MW short, and shortfall.busMw does not say where");
        assertThat(broken(split)).containsExactly("BUS 1", "BUS 1");
    }

    @Test
    void aShortfallIsDeclaredByBusWithinWhatTheBusTakesOrGives() {
        DispatchCase problem = problem(network(AB), Map.of(), 10);
        Map<String, Series> byBus = Map.of("A", Series.of(-10), "C", Series.of(10));
        Shortfall declared = Shortfall.NONE.toBuilder().busMw(byBus).build();
        Verification undeclared = Checked.verify(
                problem, output(10).toBuilder().busShortfallMw(byBus).build());
        DispatchCase joined = problem(network(AB, BC), Map.of(), 10);

        assertThat(Verifier.verify(problem, output(10), declared, 1e-6).violations())
                .isEmpty();
        assertThat(undeclared.violations())
                .extracting(Violation::kind)
                .containsExactly(Violation.Kind.BALANCE, Violation.Kind.BALANCE);
        assertThat(undeclared.mismatch().isZero()).isFalse();
        assertLimit(
                "BUS 0",
                mw -> Checked.verify(
                        joined,
                        output(0.5).toBuilder()
                                .busShortfallMw(Map.of("A", Series.of(-0.5 - mw), "C", Series.of(10 + mw / 2)))
                                .build()));
        assertLimit(
                "BUS 0",
                mw -> Checked.verify(
                        joined,
                        output(5).toBuilder()
                                .busShortfallMw(Map.of("B", Series.of(mw), "C", Series.of(5 - mw)))
                                .build()));
    }

    @Test
    void underNMinus1EachLineKeepsItsEmergencyLimit() {
        Line rated = AB.toBuilder().maxMw(40).emergencyMw(90).build();

        assertLimit("SECURITY 0", FLOW, mw -> served(secure(rated, BC, CA), row("AB", 35), 90 + mw));
        assertThat(served(secure(rated, BC, CA), Map.of(), 100).violations())
                .extracting(Violation::message)
                .containsExactly("without CA, AB carries 100 MW, above its emergency limit of 90 MW");
        assertThat(served(network(rated, BC, CA), Map.of(), 100).violations()).isEmpty();
        assertThat(served(secure(AB, BC), Map.of(), 100).violations()).isEmpty();
    }

    @Test
    void aLineThatIsOutCountsAsLost() {
        Line rated = AB.toBuilder().emergencyMw(90).build();

        assertThat(broken(served(secure(rated, BC, CA), row("CA", 0), 100))).containsExactly("SECURITY 0");
    }

    @Test
    void anOutageThatLeavesTheFlowsUndeterminedIsPassedOver() {
        Line rated = CA.toBuilder().emergencyMw(1000).build();
        Line capacitor = Line.of("C", "C", "A", -0.1, NONE);

        assertThat(served(secure(rated, capacitor, Line.of("D", "C", "A", 0.2, NONE)), Map.of(), 100)
                        .violations())
                .isEmpty();
    }

    @Test
    void nMinus1AgreesWithTakingEachLineOut() {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            List<Bus> buses = IntStream.range(0, 7)
                    .mapToObj(n -> new Bus("" + (char) ('A' + n), random.nextDouble()))
                    .toList();
            List<Line> lines = new ArrayList<>();
            for (int n = 0; n < 9; n++) {
                int to = 1 + n % 6;
                String from = buses.get(random.nextInt(to)).id();
                lines.add(new Line(
                        "L" + n, from, buses.get(to).id(), random.nextDouble(0.05, 1), NONE, 30, random.nextInt(3)));
            }
            Network network = Network.of(buses, lines);
            double[] worstMw = new double[lines.size()];
            for (Line lost : lines) {
                Verification without = served(network, row(lost.id(), 0), 100);
                for (int n = 0; without.passed() && n < lines.size(); n++) {
                    worstMw[n] = Math.max(
                            worstMw[n], Math.abs(without.flowMw().get("L" + n).at(0)));
                }
            }

            Verification checked =
                    served(network.toBuilder().security(Security.N_MINUS_1).build(), Map.of(), 100);

            assertThat(checked.violations().stream()
                            .mapToDouble(Violation::excess)
                            .toArray())
                    .containsExactly(
                            Arrays.stream(worstMw)
                                    .map(mw -> mw - 30)
                                    .filter(mw -> mw > FLOW)
                                    .toArray(),
                            within(1e-8));
        }
    }

    @Test
    void loadingIsTheFlowOverThePeriodsLimit() {
        Network network = network(AB.toBuilder().maxMw(100).build(), BC, CA).toBuilder()
                .links(List.of(new Link("DC", "A", "B", -4, 50)))
                .build();
        DispatchCase problem = problem(network, row("CA", 80, 0), 90, 50);
        Dispatch dispatch = output(90, 50).toBuilder().flowMw(row("DC", 0, -1)).build();

        Map<String, Series> limits = LineLoading.limitsMw(problem, dispatch);

        assertThat(limits).isEqualTo(Map.of("AB", Series.of(100, 100), "CA", Series.of(80, 0), "DC", Series.of(50, 4)));
        assertThat(LineLoading.peaks(Checked.verify(problem, dispatch).flowMw(), limits, 2))
                .extracting(peak -> peak.id() + " " + peak.period() + " " + Math.round(100 * peak.share()))
                .containsExactly("CA 0 75", "AB 1 51", "DC 1 25");
    }
}
