/** The charging sessions of each fleet, as the log's writes leave them. */
@NullMarked
package io.gridmoth.aggregator.query;

import org.jspecify.annotations.NullMarked;
