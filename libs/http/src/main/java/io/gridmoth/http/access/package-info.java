/** Who may call a route: OIDC tokens, and the roles in them. */
@NullMarked
package io.gridmoth.http.access;

import org.jspecify.annotations.NullMarked;
