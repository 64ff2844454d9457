/** What every service's routes share: limits, parameters, answers and RFC 9457 problems. */
@NullMarked
package io.gridmoth.http;

import org.jspecify.annotations.NullMarked;
