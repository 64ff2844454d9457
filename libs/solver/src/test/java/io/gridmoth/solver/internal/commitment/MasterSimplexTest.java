package io.gridmoth.solver.internal.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MasterSimplexTest {
    private static final int ROWS = 12;
    private static final double PENALTY = 500;

    /** A mix that keeps every row, and costs what its prices prove, is optimal. Small whole numbers make many ties. */
    @Test
    void endsWithAMixThatCostsWhatItsPricesProveAsColumnsAndRowsChange() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ColumnPool[] pools = new ColumnPool[15];
            Arrays.setAll(pools, s -> new ColumnPool());
            MasterRow[] rows = new MasterRow[ROWS];
            Arrays.setAll(
                    rows,
                    r -> r % 3 == 0
                            ? MasterRow.priced(random.nextInt(25), 0, PENALTY)
                            : MasterRow.between(random.nextInt(10, 35), 0, random.nextInt(4), PENALTY));
            MasterSimplex master = new MasterSimplex(ROWS, pools.length, 1);
            for (int count = ROWS - 5; count <= ROWS; count++) {
                for (ColumnPool pool : pools) {
                    pool.size -= pool.size > 1 && random.nextInt(4) == 0 ? 1 : 0;
                    if (pool.size == 0 || random.nextInt(3) > 0) {
                        pool.add(new MasterColumn(
                                random.nextInt(60),
                                random.ints(ROWS, 0, 4).asDoubleStream().toArray(),
                                new boolean[0],
                                new double[0]));
                    }
                }
                for (int r = 0; r < count; r++) {
                    master.rows.set(r, rows[r], -PENALTY, PENALTY);
                }
                master.matrix.load(count, count, pools);

                double peak = master.solve(() -> false);

                assertThat(costOfMix(pools, rows, count)).as("seed %d", seed).isCloseTo(peak, within(1e-4));
                assertThat(lagrangian(pools, rows, count, master.rows.price))
                        .as("seed %d", seed)
                        .isCloseTo(peak, within(1e-4));
            }
        }
    }

    @Test
    void aSquaredRowIsNeverWorthMoreThanItsSquareAndNearlyAsMuch() {
        MasterRow row = MasterRow.squared(30, 0.5, 100);
        for (double price = -100; price <= 100; price += 0.37) {
            double exact = 30 * price - price * price / 2;
            assertThat(row.dualValue(price)).isBetween(exact - 1e-3 * price * price - 1e-4, exact + 1e-9);
        }
    }

    private static double costOfMix(ColumnPool[] pools, MasterRow[] rows, int count) {
        double cost = 0;
        double[] given = new double[ROWS];
        for (ColumnPool pool : pools) {
            MasterColumn[] columns = Arrays.copyOf(pool.columns, pool.size);
            assertThat(Arrays.stream(columns)
                            .mapToDouble(column -> column.weight)
                            .sum())
                    .isCloseTo(1, within(1e-9));
            for (MasterColumn column : columns) {
                assertThat(column.weight).isGreaterThan(-1e-8);
                cost += column.weight * column.cost;
                Vectors.addScaled(given, column.weight, column.activity, ROWS);
            }
        }
        for (int r = 0; r < count; r++) {
            double missing = rows[r].demand() - given[r];
            cost += PENALTY * Math.max(0, missing - rows[r].supplyAt(PENALTY))
                    - rows[r].lowPrice() * Math.max(0, -missing);
        }
        return cost;
    }

    private static double lagrangian(ColumnPool[] pools, MasterRow[] rows, int count, double[] prices) {
        double total = IntStream.range(0, count)
                .mapToDouble(r -> rows[r].dualValue(prices[r]))
                .sum();
        for (ColumnPool pool : pools) {
            total += Arrays.stream(pool.columns, 0, pool.size)
                    .mapToDouble(column -> column.cost - Vectors.dot(prices, column.activity, count))
                    .min()
                    .orElseThrow();
        }
        return total;
    }
}
