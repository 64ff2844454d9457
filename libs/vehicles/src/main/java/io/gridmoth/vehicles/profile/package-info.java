/** From a plan's mean powers to steps that a charger can follow. */
@NullMarked
package io.gridmoth.vehicles.profile;

import org.jspecify.annotations.NullMarked;
