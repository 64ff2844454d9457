package io.gridmoth.local;

import io.gridmoth.local.backend.Backends;
import io.gridmoth.local.backend.EmbeddedKafka;
import io.gridmoth.local.backend.Postgres;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.proxy.ReverseProxy;
import io.gridmoth.local.proxy.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running system: Kafka, PostgreSQL and the services, each a process of its own, behind one reverse proxy. */
public final class Stack implements AutoCloseable {
    /**
     * What to start.
     *
     * @param home the checkout or the unpacked package
     * @param port the reverse proxy's; 0 for any free one
     * @param replicas of each service
     * @param environment added to that of each service
     * @param backends a Kafka and a PostgreSQL that run already; null to start both
     */
    public record Options(
            Path home,
            Path data,
            int port,
            int replicas,
            Map<String, String> environment,
            @Nullable Backends backends) {
        public static Options of(Path home, Path data, int port) {
            return new Options(home, data, port, 1, Map.of(), null);
        }

        public Options withReplicas(int value) {
            return new Options(home, data, port, value, environment, backends);
        }

        public Options withEnvironment(Map<String, String> value) {
            return new Options(home, data, port, replicas, value, backends);
        }

        public Options withBackends(Backends value) {
            return new Options(home, data, port, replicas, environment, value);
        }
    }

    private final ReverseProxy proxy;
    private final List<Child> stores = new ArrayList<>();
    private final List<Replica> replicas = new ArrayList<>();
    private @Nullable DataDirectory data;
    private @Nullable Backends backends;

    private Stack(int port) {
        proxy = new ReverseProxy(port);
    }

    /** Returns once every service is ready. If that fails, nothing is left running. */
    public static Stack start(Options options, Consumer<String> report, BooleanSupplier cancelled) throws IOException {
        Stack stack = new Stack(options.port());
        try {
            stack.launch(options, report, cancelled);
            return stack;
        } catch (IOException | RuntimeException failure) {
            stack.close();
            throw failure;
        }
    }

    public URI address() {
        return proxy.address();
    }

    public Backends backends() {
        return Objects.requireNonNull(backends);
    }

    public List<Replica> replicas(Service service) {
        return replicas.stream().filter(replica -> replica.service() == service).toList();
    }

    public List<Child> processes() {
        return Stream.concat(stores.stream(), replicas.stream().map(Replica::process))
                .toList();
    }

    /** @param name kafka, postgres, or a service's label, with -2 for its second replica */
    public Child process(String name) {
        return processes().stream()
                .filter(child -> child.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no process is called " + name));
    }

    @Override
    public void close() {
        proxy.close();
        Child.stop(replicas.stream().map(Replica::process).toList());
        Child.stop(stores);
        try {
            if (data != null) {
                data.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void launch(Options options, Consumer<String> report, BooleanSupplier cancelled) throws IOException {
        DataDirectory directory = DataDirectory.open(options.data());
        data = directory;
        Backends given = options.backends();
        Backends used = given == null ? startStores(options, directory, report) : given;
        backends = used;
        report.accept("Starting the four services");
        for (Service service : Service.values()) {
            for (int number = 1; number <= options.replicas(); number++) {
                Replica replica = Replica.prepare(service, number, options, used, directory);
                replicas.add(replica);
                replica.process().start();
            }
        }
        // The services wait for the stores by themselves, so all start side by side.
        for (Child child : processes()) {
            child.awaitReady(processes(), cancelled);
            report.accept("  " + child.name() + " is up");
        }
        for (Service service : Service.values()) {
            proxy.route(service, replicas(service).stream().map(Replica::port).toList());
        }
    }

    private Backends startStores(Options options, DataDirectory directory, Consumer<String> report) throws IOException {
        report.accept("Starting Kafka and PostgreSQL in " + directory.root());
        EmbeddedKafka broker = EmbeddedKafka.prepare(
                directory, new Installation(options.home()).localJar().toString());
        stores.add(broker.process());
        broker.process().start();
        Postgres postgres = Postgres.prepare(directory);
        stores.add(postgres.process());
        postgres.process().start();
        return new Backends(broker.servers(), postgres.database());
    }
}
