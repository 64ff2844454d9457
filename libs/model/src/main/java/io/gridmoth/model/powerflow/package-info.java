/** The DC power flow that validation and the verifier run. */
@NullMarked
package io.gridmoth.model.powerflow;

import org.jspecify.annotations.NullMarked;
