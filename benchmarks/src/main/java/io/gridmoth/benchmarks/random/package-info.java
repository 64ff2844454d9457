/** Seeded random cases, on which the solver is held to brute force and HiGHS. */
@NullMarked
package io.gridmoth.benchmarks.random;

import org.jspecify.annotations.NullMarked;
