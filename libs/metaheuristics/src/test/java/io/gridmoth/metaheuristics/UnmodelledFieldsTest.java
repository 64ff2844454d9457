package io.gridmoth.metaheuristics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridmoth.model.Bus;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.SolveOptions;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnmodelledFieldsTest {
    /** A new component goes here once the genes, the repair or the solver's facade honour it, and else below. */
    private static final String MODELLED = """
            DispatchCase name source system forecast fleets objective solver
            PowerSystem periodMinutes timeZone thermalUnits chpUnits boilers losses
            ThermalUnit id minMw maxMw cost rampUpMwPerHour rampDownMwPerHour initialMw emission prohibitedZones
            Zone fromMw toMw
            Polynomial constant linear quadratic cubic valveAmplitude valveFrequency
            Piecewise points
            Point mw costPerHour
            EmissionCurve constant linear quadratic expAmplitude expRate
            ChpUnit id cost region rampUpMwPerHour rampDownMwPerHour initialMw emission
            Cost constant power powerSquared heat heatSquared powerHeat
            Corner powerMw heatMw
            Boiler id minMw maxMw cost emission
            Losses b b0 b00
            Forecast loadMw heatMw renewables availableMw scenarios
            Renewable id availableMw minMw
            Scenario probability loadMw renewables
            Fleet id maxChargeMw maxDischargeMw drivingMwh minEnergyMwh maxEnergyMwh chargeEfficiency
            Fleet dischargeEfficiency initialEnergyMwh finalEnergyMwh groups uncontrolledMw
            ThermalUnit bus
            ChpUnit bus
            Renewable bus
            Fleet bus
            Forecast busLoadMw
            Objective costWeight emissionWeight fluctuationWeight
            SolverSettings algorithm timeLimitSeconds seed parameters lookAheadHours
            """;

    private static final Series ONE = Series.constant(1);
    private static final ThermalUnit UNIT = ThermalUnit.of("A", 0, 100, CostCurve.quadratic(0, 20, 0));
    private static final Forecast LOAD = Forecast.ofLoad(50);
    private static final Fleet FLEET = new Fleet("F", ONE, ONE, Series.ZERO, Series.ZERO, null, 1, 1, 5, null);

    private static final Map<String, DispatchCase> REFUSED = Map.of(
            "ThermalUnit.commitment", of(UNIT.withCommitment(Commitment.FREE), LOAD),
            "ThermalUnit.maxReserveMw", of(UNIT.toBuilder().maxReserveMw(5).build(), LOAD),
            "Forecast.mustRun",
                    of(UNIT, LOAD.toBuilder().mustRun(Map.of("A", ONE)).build()),
            "Forecast.reserveMw", of(UNIT, LOAD.toBuilder().reserveMw(ONE).build()),
            "Forecast.markets",
                    of(
                            UNIT,
                            LOAD.toBuilder()
                                    .markets(List.of(Market.of("M", ONE)))
                                    .build()),
            "PowerSystem.network",
                    DispatchCase.of(
                            PowerSystem.of(List.of(UNIT.toBuilder().bus("N").build())).toBuilder()
                                    .network(Network.of(List.of(new Bus("N", 1)), List.of()))
                                    .build(),
                            LOAD),
            "Fleet.dischargeCostPerMwh",
                    of(UNIT, LOAD)
                            .withFleets(List.of(
                                    FLEET.toBuilder().dischargeCostPerMwh(1).build())),
            "Fleet.maxReserveMw",
                    of(UNIT, LOAD)
                            .withFleets(
                                    List.of(FLEET.toBuilder().maxReserveMw(ONE).build())));

    @Test
    void everyComponentOfACaseIsModelledOrRefused() {
        Set<String> components = new TreeSet<>();
        collect(DispatchCase.class, components);

        Stream<String> modelled = MODELLED.lines()
                .map(line -> line.split(" "))
                .flatMap(words -> Stream.of(words).skip(1).map(word -> words[0] + "." + word));
        assertThat(components)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(modelled, REFUSED.keySet().stream()).toList());
    }

    @Test
    void everyAlgorithmNamesWhatItRefuses() {
        REFUSED.forEach((component, problem) -> {
            String field = component.substring(component.indexOf('.'));
            SolveOptions options = SolveOptions.of(problem.solver()).withEvaluations(10L);
            assertThat(Algorithms.unmodelled("auto", problem)).isEmpty();
            Algorithms.names().stream()
                    .skip(1)
                    .forEach(name -> assertThatThrownBy(
                                    () -> Algorithms.solver(name).solve(problem, options))
                            .isInstanceOf(InvalidInputException.class)
                            .hasMessageContainingAll(field, name + " has no model of"));
            assertThatThrownBy(() -> Algorithms.solver("nsga2").pareto(problem, options, 2))
                    .hasMessageContaining(field);
        });
    }

    @Test
    void aConnectionLimitIsRefusedWhereItCanBind() {
        Fleet limited = FLEET.toBuilder()
                .minEnergyMwh(null)
                .groups(List.of(FLEET.withId("a"), FLEET.withId("b")))
                .build();
        Fleet free = limited.withGroups(List.of(FLEET));

        assertThat(Algorithms.unmodelled("mfo", of(UNIT, LOAD).withFleets(List.of(free))))
                .isEmpty();
        assertThat(Algorithms.unmodelled("mfo", of(UNIT, LOAD).withFleets(List.of(limited))))
                .singleElement()
                .asString()
                .contains("fleets[] (F)", "below the sum of a fleet's groups");
    }

    private static void collect(Type type, Set<String> components) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> collect(argument, components));
        } else if (type instanceof Class<?> kind
                && kind.isSealed()
                && kind.getName().startsWith("io.gridmoth")) {
            Stream.of(kind.getPermittedSubclasses()).forEach(subclass -> collect(subclass, components));
        } else if (type instanceof Class<?> kind && kind.isRecord()) {
            for (RecordComponent component : kind.getRecordComponents()) {
                String name = kind.getSimpleName() + "." + component.getName();
                if (components.add(name) && !REFUSED.containsKey(name)) {
                    collect(component.getGenericType(), components);
                }
            }
        }
    }

    private static DispatchCase of(ThermalUnit unit, Forecast forecast) {
        return DispatchCase.of(PowerSystem.of(List.of(unit)), forecast);
    }
}
