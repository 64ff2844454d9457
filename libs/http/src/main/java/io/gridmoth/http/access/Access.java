package io.gridmoth.http.access;

import io.gridmoth.http.Parameters;
import io.gridmoth.http.ProblemDetails;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.time.Instant;
import org.eclipse.microprofile.config.Config;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Guards every route before its body is read, so that a new route is safe without doing anything. Reading needs
 * {@link Role#READ} and all else {@link Role#SUBMIT}, for the system in the path parameter {@code system}. A route
 * without one must filter its answer by {@link Grants}. Public for Quarkus alone.
 */
@ApplicationScoped // Made on first use. A singleton filter is made with a native image, and would keep its settings.
public class Access {
    private final CurrentIdentityAssociation identity;
    private final boolean open;

    Access(CurrentIdentityAssociation identity, Config config) {
        this.identity = identity;
        this.open = !config.getValue("gridmoth.oidc.enabled", Boolean.class);
    }

    @ServerRequestFilter
    public Uni<Void> check(ContainerRequestContext request, RoutingContext context) {
        Role role = request.getMethod().equals("GET") || request.getMethod().equals("HEAD") ? Role.READ : Role.SUBMIT;
        String system = request.getUriInfo().getPathParameters().getFirst("system");
        return grants().invoke(grants -> {
                    if (system == null) {
                        grants.requireForSomeSystem(role);
                    } else {
                        grants.require(role, Parameters.system(system));
                    }
                    grants.attachTo(context);
                    Parameters.refuseMisspeltAsOf(context.queryParams().names());
                })
                .replaceWithVoid();
    }

    private Uni<Grants> grants() {
        if (open) {
            return Uni.createFrom().item(Grants.ALL);
        }
        return identity.getDeferredIdentity().map(caller -> {
            if (caller.isAnonymous()) {
                throw new ProblemDetails(401, "This needs an access token, in the header Authorization: Bearer TOKEN.");
            }
            Long expiry = caller.getAttribute("quarkus.identity.expire-time");
            return new Grants(caller.getRoles(), expiry == null ? Instant.MAX : Instant.ofEpochSecond(expiry));
        });
    }
}
