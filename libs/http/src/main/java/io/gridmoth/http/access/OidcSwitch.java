package io.gridmoth.http.access;

import io.gridmoth.http.HttpSettings;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;

/** Stops a service that has neither an OIDC issuer nor permission to run without one, before any port opens. */
@Singleton
final class OidcSwitch {
    private static final Logger LOG = Logger.getLogger(OidcSwitch.class);

    void check(@Observes @Priority(0) StartupEvent event, Config config, HttpSettings http) {
        boolean enabled = config.getValue("gridmoth.oidc.enabled", Boolean.class);
        boolean configured = config.getValue("quarkus.oidc.tenant-enabled", Boolean.class);
        if (enabled && !configured) {
            throw new io.quarkus.runtime.configuration.ConfigurationException(
                    "OIDC is not configured. Set quarkus.oidc.auth-server-url, or set gridmoth.oidc.enabled=false to"
                            + " let anyone who can reach this service read and change everything.");
        }
        if (!enabled && !http.localOnly()) {
            LOG.warn("OIDC is off: anyone who can reach this service can read and change everything");
        }
    }
}
