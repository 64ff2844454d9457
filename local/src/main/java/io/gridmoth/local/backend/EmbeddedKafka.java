package io.gridmoth.local.backend;

import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.process.Jvm;
import io.gridmoth.local.process.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** A single Kafka node, both broker and controller. */
public record EmbeddedKafka(Child process, String servers) {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            controller.listener.names=CONTROLLER
            inter.broker.listener.name=PLAINTEXT
            auto.create.topics.enable=false

            # With no second replica, only the disk can keep an acknowledged record through a power cut.
            log.flush.interval.messages=1
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1

            # A restart after a crash waits out these timeouts.
            broker.heartbeat.interval.ms=500
            broker.session.timeout.ms=5000
            group.initial.rebalance.delay.ms=0
            group.min.session.timeout.ms=1000

            num.network.threads=2
            num.io.threads=4
            background.threads=2
            log.segment.bytes=134217728
            log.cleaner.dedupe.buffer.size=8388608
            """;

    /** @param classPath holds this module and its libraries */
    public static EmbeddedKafka prepare(DataDirectory data, String classPath) throws IOException {
        int port = Ports.free();
        String servers = Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        Properties settings = new Properties();
        settings.load(new StringReader(SETTINGS));
        settings.setProperty("listeners", "PLAINTEXT://" + servers + ",CONTROLLER://" + controller);
        settings.setProperty("advertised.listeners", "PLAINTEXT://" + servers);
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        String logs = data.directory("kafka").toString();
        settings.setProperty("log.dirs", logs);
        Path file = data.directory("run").resolve("kafka.properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings.store(out, "Written at each start");
        }
        List<String> command = Jvm.command(
                false,
                List.of(
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-Dorg.slf4j.simpleLogger.showDateTime=true",
                        "-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd HH:mm:ss",
                        "-cp",
                        classPath,
                        BrokerMain.class.getName(),
                        file.toString(),
                        logs));
        Child.Recipe recipe = new Child.Recipe("kafka", command, Map.of(), "TERM", () -> Ports.isListening(port));
        return new EmbeddedKafka(new Child(recipe, data), servers);
    }
}
