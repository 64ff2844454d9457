/** Carries a write's trace through Kafka, into the work that the write causes. */
@NullMarked
package io.gridmoth.events.trace;

import org.jspecify.annotations.NullMarked;
