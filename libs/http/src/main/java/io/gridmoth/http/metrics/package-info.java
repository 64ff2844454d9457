/** The metrics route, the metrics of requests, and the fields that a request adds to its log lines. */
@NullMarked
package io.gridmoth.http.metrics;

import org.jspecify.annotations.NullMarked;
