package io.gridmoth.aggregator;

import io.gridmoth.events.log.Ownership;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Keeps this replica in the group that shares out the systems. */
@Singleton
final class IntakeConsumer {
    private final Ownership ownership;

    IntakeConsumer(@Identifier("ownership") Ownership ownership) {
        this.ownership = ownership;
    }

    @Incoming("intake")
    public Uni<Void> deadLetterUndecodable(ConsumerRecords<String, byte[]> records) {
        return ownership.deadLetterUndecodable(records);
    }
}
