package io.gridmoth.results.store;

import io.gridmoth.http.ProblemDetails;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;

/** Runs each piece of work in a session and a Vert.x context of its own, as Hibernate Reactive requires. */
@Singleton
final class Database {
    private static final Logger LOG = Logger.getLogger(Database.class);
    private static final Duration LONGEST_READ = Duration.ofSeconds(5);

    private final Mutiny.SessionFactory sessions;
    private final Vertx vertx;
    private final AtomicBoolean answering = new AtomicBoolean(true);

    Database(Mutiny.SessionFactory sessions, Vertx vertx) {
        this.sessions = sessions;
        this.vertx = vertx;
    }

    /** Fails with a 503 problem if PostgreSQL does not answer. */
    <T> Uni<T> read(Function<Mutiny.StatelessSession, Uni<T>> work) {
        return isolated(() -> sessions.withStatelessSession(work))
                .ifNoItem()
                .after(LONGEST_READ)
                .fail()
                .onFailure()
                .transform(failure -> new ProblemDetails(
                        503, "The database does not answer. No schedule is lost: they are stored when it is back."));
    }

    <T> Uni<T> write(Function<Mutiny.StatelessSession, Uni<T>> work) {
        return isolated(() -> sessions.withStatelessTransaction(work));
    }

    /** The work runs to its end even if the caller gives up, so that its connection goes back to the pool clean. */
    private <T> Uni<T> isolated(Supplier<Uni<T>> work) {
        return Uni.createFrom()
                .<T>emitter(result -> {
                    Context context = VertxContext.createNewDuplicatedContext(vertx.getOrCreateContext());
                    VertxContextSafetyToggle.setContextSafe(context, true);
                    context.runOnContext(start ->
                            Uni.createFrom().<T>deferred(work::get).subscribe().with(result::complete, result::fail));
                })
                .onItemOrFailure()
                .invoke((item, failure) -> {
                    if (answering.getAndSet(failure == null) && failure != null) {
                        LOG.warn("The database failed, and is tried again until it answers", failure);
                    }
                });
    }
}
