/** Sparse linear equations. */
@NullMarked
package io.gridmoth.model.linear;

import org.jspecify.annotations.NullMarked;
