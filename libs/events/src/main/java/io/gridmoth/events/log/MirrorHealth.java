package io.gridmoth.events.log;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** A replica stays ready while Kafka is away, so that its clients get a 503 that says why. */
@Singleton
final class MirrorHealth {
    @jakarta.enterprise.inject.Produces
    @Singleton
    @Readiness
    HealthCheck loaded(KafkaMirror mirror) {
        return () -> HealthCheckResponse.named("The log is loaded")
                .status(mirror.isLoaded())
                .build();
    }

    @jakarta.enterprise.inject.Produces
    @Singleton
    @Liveness
    HealthCheck following(KafkaMirror mirror) {
        return () -> HealthCheckResponse.named("The mirror follows the log")
                .status(!mirror.hasFailed())
                .build();
    }
}
