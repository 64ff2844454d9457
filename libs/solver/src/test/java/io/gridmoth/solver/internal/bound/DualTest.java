package io.gridmoth.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DualTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 40);
    private static final List<ConvexDay> DAYS =
            IntStream.range(0, SEEDS).mapToObj(ConvexDay::of).toList();

    @Test
    void meetsTheOptimumOfAConvexDayAtItsPrices() {
        for (ConvexDay day : DAYS) {
            assertThat(day.dual().prove(day.prices(), 0)).isCloseTo(day.optimum(), within(1e-7 * day.optimum()));
            assertThat(day.dual().prove(Prices.of(day.problem(), day.prices().rows()), 1000))
                    .isBetween((1 - 2e-3) * day.optimum(), (1 + 1e-7) * day.optimum());
        }
    }

    @Test
    void noOtherPricesAndNoOtherReferenceProveMoreThanTheOptimum() {
        SplittableRandom random = new SplittableRandom(1);
        for (ConvexDay day : DAYS) {
            Dual elsewhere = new Dual(day.problem(), Plan.middle(day.problem()), new Workers(1));
            for (double spread : new double[] {0.1, 1, 10, 100}) {
                Prices prices = new Prices(
                        moved(day, spread, random),
                        moved(day.prices().ramp(), spread, random),
                        moved(day.prices().reserveRamp(), spread, random));
                assertThat(day.dual().prove(prices, 0)).isLessThan((1 + 1e-7) * day.optimum());
                assertThat(elsewhere.prove(prices, 7)).isLessThan((1 + 1e-7) * day.optimum());
            }
        }
    }

    /** The parabola is exact where the matrix is a multiple of the identity. */
    @Test
    void theLossesParabolaKeepsItUnderAScanForAnyMatrixAndEitherSignOfThePrice() {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            boolean exact = seed % 3 == 0;
            double[] b = random.doubles(3, -1e-3, 1e-3).toArray();
            List<List<Double>> matrix = exact
                    ? List.of(List.of(Math.abs(b[0]), 0.0), List.of(0.0, Math.abs(b[0])))
                    : List.of(List.of(b[0], b[1]), List.of(b[1], b[2]));
            double price = random.nextDouble(-60, 60);
            IndexedProblem problem = twoUnits(new Losses(matrix, List.of(0.02, -0.01), 3), price, random);
            Plan plan = Plan.middle(problem);
            plan.output[0][0] = random.nextDouble(20, 120);
            plan.output[1][0] = random.nextDouble(20, 120);
            double proved =
                    new Dual(problem, plan.copy(), new Workers(1)).prove(Prices.of(problem, new double[] {price}), 0);

            double scanned = Double.POSITIVE_INFINITY;
            for (int point = 0; point < 51 * 51; point++) {
                plan.output[0][0] = 20 + 2 * (point / 51);
                plan.output[1][0] = 20 + 2 * (point % 51);
                scanned = Math.min(scanned, problem.objective(plan) + price * problem.power.missing(plan, 0));
            }
            double slack = exact ? 0.5 * Math.max(1, problem.scale.money()) : 4000;
            assertThat(proved).as("seed %d", seed).isBetween(scanned - slack, scanned + 1e-8);
        }
    }

    /** Once its ramps are priced, the periods of a unit can be scanned apart. */
    @Test
    void thePricesOnRampsAndOnReserveKeepAUnitsFloorAtAScanOfItsPeriods() {
        for (int seed = 0; seed < 10 * SEEDS; seed++) {
            SplittableRandom numbers = new SplittableRandom(seed);
            RandomUnits random = new RandomUnits(numbers);
            DispatchCase day = random.day(2);
            IndexedProblem problem = IndexedProblem.of(day.withForecast(
                    day.forecast().toBuilder().reserveMw(Series.constant(1e-3)).build()));
            Unit unit = problem.units[0];
            double usual = RandomUnits.spread(unit) / (unit.maxMw - unit.minMw);
            double[] rows = new double[problem.rows];
            for (int t = 0; t < 2; t++) {
                rows[problem.power.first + t] = -random.linearAndSquare(unit)[0];
                rows[problem.reserve.first + t] = random.reservePrice(unit);
            }
            boolean tied = unit.on[0] && unit.on[1];
            double onRamp = numbers.nextInt(-1, 2) * numbers.nextDouble(usual);
            double onReserve =
                    tied && unit.maxReserveMw > 0 ? numbers.nextDouble() * rows[problem.reserve.first + 1] : 0;
            Prices prices = new Prices(rows, new double[][] {{0, onRamp}}, new double[][] {{0, onReserve}});
            Dual dual = new Dual(problem, Plan.middle(problem), new Workers(1));

            double scanned = dual.constant(prices)
                    + (onRamp > 0 ? -onRamp * unit.mostFall(1) : onRamp * unit.mostRise(1))
                    - (tied ? onReserve * unit.rise[1] : 0)
                    + scan(problem, prices, 0, onRamp - onReserve, 0)
                    + scan(problem, prices, 1, onReserve - onRamp, onReserve);
            double spread = RandomUnits.spread(unit);
            assertThat(dual.prove(prices, 0))
                    .as("seed %d", seed)
                    .isBetween(scanned - 1e-4 * spread, scanned + 1e-9 * spread);
        }
    }

    @Test
    void theEstimateIsNearTheProofAndItsSlopeIsThatOfItsValue() {
        SplittableRandom random = new SplittableRandom(2);
        for (ConvexDay day : DAYS) {
            IndexedProblem problem = day.problem();
            Dual dual = day.dual();
            Lattice[] lattices = Lattice.of(problem);
            double[] rows = moved(day, 5, random);
            double[] slope = new double[problem.rows];
            double value = dual.estimate(Prices.of(problem, rows), lattices, dual.paths(lattices), slope);
            double proved = dual.prove(Prices.of(problem, rows), 1000);
            assertThat(value).isBetween(proved - 1e-6, proved + 3e-3 * day.optimum());
            for (int row = 0; row < rows.length; row++) {
                double[] higher = rows.clone();
                higher[row] += 1e-5;
                double[] nextSlope = new double[rows.length];
                double next = dual.estimate(Prices.of(problem, higher), lattices, dual.paths(lattices), nextSlope);
                assertThat((next - value) / 1e-5).isBetween(nextSlope[row] - 0.5, slope[row] + 0.5);
            }
        }
    }

    @Test
    void theAssetsAnswersAddUpToTheBoundAndCostLittleMoreThanTheirFloors() {
        SplittableRandom random = new SplittableRandom(3);
        for (ConvexDay day : DAYS) {
            IndexedProblem problem = day.problem();
            Dual dual = day.dual();
            Prices prices = Prices.of(problem, moved(day, 5, random));
            double total = dual.constant(prices) + problem.startCost;
            for (int asset = 0; asset < problem.units.length + problem.stores.length; asset++) {
                Dual.Answer answer = dual.answer(asset, prices, 1000);
                total += answer.floor();
                if (!problem.losses.isQuadratic()) {
                    assertThat(answer.cost() - Vectors.dot(prices.rows(), answer.activity(), problem.rows))
                            .isBetween(answer.floor() - 1e-4, answer.floor() + 2e-3 * day.optimum());
                }
            }
            assertThat(total).isCloseTo(dual.prove(prices, 1000), within(1e-9 * day.optimum()));
        }
    }

    @Test
    void aUnitsTermsAndActivityAtTheReferencePlanHaveTheSlopeThatThePricesPay() {
        for (ConvexDay day : DAYS) {
            IndexedProblem problem = day.problem();
            double[] mw = day.plan().output[0];
            double[] reserveMw = problem.units[0].reserveMw(mw);
            double[] linear = new double[problem.periods];
            double[] square = new double[problem.periods];
            day.dual().terms(0, day.prices(), linear, square);
            double[] activity = new double[problem.rows];
            new Coefficients(problem, Quantity.POWER, 0, day.plan()).addTo(activity, mw);
            new Coefficients(problem, Quantity.RESERVE, 0, day.plan()).addTo(activity, reserveMw);
            for (int t = 0; t < problem.periods; t++) {
                double price = problem.power.price(day.prices(), t);
                double delivered = 1 - problem.losses.marginalLoss(day.plan().output, 0, t);
                assertThat(square[t]).isCloseTo(price * problem.losses.safeCurvature(price), within(1e-12));
                assertThat(linear[t] + 2 * square[t] * mw[t]).isCloseTo(-price * delivered, within(1e-9));
                assertThat(activity[problem.power.first + t]).isCloseTo(delivered * mw[t], within(1e-9));
                if (problem.reserve.rows > 0) {
                    assertThat(activity[problem.reserve.first + t]).isEqualTo(reserveMw[t]);
                }
            }
        }
    }

    @Test
    void aFleetThatIsNotPaidForReserveStillCountsWhatItHolds() {
        int holding = 0;
        for (ConvexDay day : DAYS) {
            IndexedProblem problem = day.problem();
            int fleet = problem.units.length;
            if (problem.stores.length > 0 && problem.givesReserve(fleet)) {
                double[] rows = new double[problem.rows];
                rows[problem.power.first] = -10;
                double[] activity =
                        day.dual().answer(fleet, Prices.of(problem, rows), 0).activity();
                assertThat(activity[problem.reserve.first]).isEqualTo(15);
                holding++;
            }
        }
        assertThat(holding).isPositive();
    }

    @Test
    void theAscentClimbsFromPoorPricesToTheOptimum() {
        SplittableRandom random = new SplittableRandom(4);
        for (ConvexDay day : DAYS.subList(0, 8)) {
            IndexedProblem problem = day.problem();
            Prices poor = Prices.of(problem, moved(day, 10, random));
            WorkBudget budget = ConvexDay.budget(2_000_000);
            PriceAscent ascent = new PriceAscent(problem, day.dual(), Lattice.of(problem), poor, budget);
            Prices best = ascent.climb(day.optimum());
            assertThat(budget.spent()).isBetween(10_000L, 1_000_000L);
            assertThat(ascent.value()).isBetween((1 - 1e-4) * day.optimum(), (1 + 1e-3) * day.optimum());
            assertThat(day.dual().prove(best, 1000)).isBetween((1 - 3e-3) * day.optimum(), (1 + 1e-7) * day.optimum());
        }
    }

    /** The least of a period's net cost, with more on its output and less of the reserve's price on its top. */
    private static double scan(IndexedProblem problem, Prices prices, int t, double onOutput, double offReserve) {
        Unit unit = problem.units[0];
        double least = Double.POSITIVE_INFINITY;
        for (double mw : RandomUnits.scan(unit, 40)) {
            if (RandomUnits.fits(unit, mw, unit.low[t], unit.high[t])) {
                double reserve = Math.min(unit.maxReserveMw, unit.reserveCeiling[t] - mw);
                double paid = (problem.power.price(prices, t) - onOutput) * mw
                        + (problem.reserve.price(prices, t) - offReserve) * reserve;
                least = Math.min(least, unit.curve.value(mw) - paid);
            }
        }
        return unit.on[t] ? least : 0;
    }

    private static IndexedProblem twoUnits(Losses losses, double price, SplittableRandom random) {
        List<ThermalUnit> units = IntStream.range(0, 2)
                .mapToObj(i -> ThermalUnit.of(
                        "G" + i, 20, 120, CostCurve.quadratic(0, price + random.nextDouble(-8, 2), 0.03)))
                .toList();
        return IndexedProblem.of(
                DispatchCase.of(PowerSystem.of(units).toBuilder().losses(losses).build(), Forecast.ofLoad(130)));
    }

    /** The day's prices, moved at random as far as each row's sense allows. */
    private static double[] moved(ConvexDay day, double spread, SplittableRandom random) {
        double[] rows = day.prices().rows().clone();
        for (var coupling : day.problem().couplings) {
            for (int row = coupling.first; row < coupling.first + coupling.rows; row++) {
                rows[row] = coupling.sense.allowed(rows[row] + random.nextDouble(-spread, spread));
            }
        }
        return rows;
    }

    private static double[][] moved(double[][] byUnit, double spread, SplittableRandom random) {
        double[][] moved = Vectors.copy(byUnit);
        for (double[] row : moved) {
            row[random.nextInt(1, row.length)] += random.nextDouble(-spread, spread);
        }
        return moved;
    }
}
