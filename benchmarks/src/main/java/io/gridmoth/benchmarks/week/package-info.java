/** A week that the services plan day by day, against the same week as one case. */
@NullMarked
package io.gridmoth.benchmarks.week;

import org.jspecify.annotations.NullMarked;
