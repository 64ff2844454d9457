/**
 * Decides which units run, by branch and price, and bounds the objective over all commitments.
 *
 * <p>With a price on each row that couples assets, every unit has a cheapest plan of its own ({@code UnitPricer}), and
 * the sum of these plans is a lower bound. A linear program mixes the plans found so far ({@code MasterSimplex}) and
 * gives the next prices ({@code ColumnGeneration}). Branching makes the mix a commitment ({@code TreeSearch}), first on
 * the whole horizon and then on windows of it ({@code WindowSearch}).
 */
@NullMarked
package io.gridmoth.solver.internal.commitment;

import org.jspecify.annotations.NullMarked;
