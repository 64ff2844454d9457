/** The search among valve points, zones and regions that are not convex. Every move keeps every limit, balance and reserve. */
@NullMarked
package io.gridmoth.solver.internal.search;

import org.jspecify.annotations.NullMarked;
