/** A case as a mixed-integer linear program, and the general solvers that take one. */
@NullMarked
package io.gridmoth.benchmarks.milp;

import org.jspecify.annotations.NullMarked;
