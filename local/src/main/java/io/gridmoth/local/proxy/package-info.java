/** The one loopback address in front of the services. */
@NullMarked
package io.gridmoth.local.proxy;

import org.jspecify.annotations.NullMarked;
