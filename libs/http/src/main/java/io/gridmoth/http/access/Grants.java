package io.gridmoth.http.access;

import io.gridmoth.http.ProblemDetails;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The roles of a request's caller. */
public final class Grants {
    static final Grants ALL = new Grants(Set.of(Role.ADMIN.claim()), Instant.MAX);

    private final Set<String> claims;

    private final Instant expiry;

    Grants(Set<String> claims, Instant expiry) {
        this.expiry = expiry;
        this.claims = Set.copyOf(claims);
    }

    public static Grants of(RoutingContext request) {
        return Objects.requireNonNull(request.get(Grants.class.getName()));
    }

    void attachTo(RoutingContext request) {
        request.put(Grants.class.getName(), this);
    }

    /** Whether the token has run out since the request began, as it may during a stream. */
    public boolean haveExpired() {
        return Instant.now().isAfter(expiry);
    }

    public boolean allow(Role role, String system) {
        return including(role).anyMatch(claim -> claims.contains(claim) || claims.contains(claim + ":" + system));
    }

    /** Ends the request with 403 unless the caller has the role for the system. */
    public void require(Role role, String system) {
        if (!allow(role, system)) {
            throw new ProblemDetails(
                    403, "This needs the role " + role.claim() + " or " + role.claim() + ":" + system + ".");
        }
    }

    void requireForSomeSystem(Role role) {
        if (including(role)
                .noneMatch(claim -> claims.stream().anyMatch(held -> (held + ":").startsWith(claim + ":")))) {
            throw new ProblemDetails(403, "This needs the role " + role.claim() + ", for at least one system.");
        }
    }

    private static Stream<String> including(Role role) {
        return Stream.of(Role.values()).skip(role.ordinal()).map(Role::claim);
    }
}
