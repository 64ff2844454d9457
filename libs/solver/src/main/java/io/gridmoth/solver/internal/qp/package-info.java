/**
 * An interior-point method for separable convex programs made of blocks and a few shared rows.
 *
 * <h2>The program</h2>
 *
 * Each variable is its lower bound plus a sum of pieces, and piece s is filled to x<sub>s</sub> of its width w<sub>s</sub>.
 * A variable's slopes rise from piece to piece, so an optimum fills them in order. With the lower bounds moved to the
 * right sides, and one block k for each asset:
 *
 * <pre>
 * minimise    Σ c·x + ½·q·x²       over all pieces, q ≥ 0
 * subject to  Aₖ·xₖ = aₖ           local rows (ramps, stored energy), with multipliers λₖ
 *             Σ Bₖ·xₖ = b          shared rows (balances), with prices y
 *             0 ≤ x ≤ w            with multipliers zₗ, zᵤ ≥ 0
 * </pre>
 *
 * An inequality is an equation with one more variable. The caller sees to it that a solution exists.
 *
 * <h2>The Newton step</h2>
 *
 * Besides the rows, the Karush-Kuhn-Tucker conditions are, with μ driven to 0:
 *
 * <pre>
 * c + q·x − A'λ − B'y − zₗ + zᵤ = 0        x·zₗ = μ        (w − x)·zᵤ = μ
 * </pre>
 *
 * Linearising them, and solving the last two for Δzₗ and Δzᵤ, leaves one equation for each piece:
 *
 * <pre>
 * Δx = H·(g + A'Δλ + B'Δy)
 * H  = 1 / (q + zₗ/x + zᵤ/(w − x))                     the inverse Hessian, which is diagonal
 * g  = A'λ + B'y − c − q·x + μ/x − μ/(w − x)           the reduced gradient, pointing downhill
 * </pre>
 *
 * A variable's pieces share its column, so their H and H·g are summed before they meet a matrix.
 *
 * <h2>The elimination</h2>
 *
 * Put Δx into the rows, whose residuals are rₖ and r. With N = A·H·A' and C = A·H·B' for each block:
 *
 * <pre>
 * Δλₖ = Nₖ⁻¹·(rₖ − Aₖ·Hₖ·gₖ − Cₖ·Δy)
 * S·Δy = r − Σ (Bₖ·Hₖ·gₖ + Cₖ'·Nₖ⁻¹·(rₖ − Aₖ·Hₖ·gₖ))        S = Σ (Bₖ·Hₖ·Bₖ' − Cₖ'·Nₖ⁻¹·Cₖ)
 * </pre>
 *
 * An asset is a chain in time, so its N has a narrow band. Only the Schur complement S is dense, and it has one row for
 * each shared row, however many blocks there are. It fills least if the shared rows are in the order of time.
 */
@NullMarked
package io.gridmoth.solver.internal.qp;

import org.jspecify.annotations.NullMarked;
