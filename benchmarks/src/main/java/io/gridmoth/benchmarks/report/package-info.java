/** The tables and figures that the benchmarks print. */
@NullMarked
package io.gridmoth.benchmarks.report;

import org.jspecify.annotations.NullMarked;
