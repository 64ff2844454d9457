/**
 * The DC power flow. With susceptances b and the incidence matrix A of the lines in service, the angles θ solve
 * {@code A'·b·A·θ = p + A'·b·shift} for the buses' injections p, and the flows are {@code b·(A·θ − shift)}. So a flow is
 * linear in p, and its coefficients are the line's <i>distribution factors</i>.
 *
 * <p>The loss of line k acts like a transfer between its ends. If line n carries the share {@code m(n, k)} of such a
 * transfer, it gains {@code m(n, k) / (1 − m(k, k))} of k's flow: its <i>outage factor</i>.
 */
@NullMarked
package io.gridmoth.solver.internal.network;

import org.jspecify.annotations.NullMarked;
