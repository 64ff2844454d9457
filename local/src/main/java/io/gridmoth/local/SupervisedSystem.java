package io.gridmoth.local;

import io.gridmoth.cli.up.LocalSystem;
import io.gridmoth.local.process.Child;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stack of {@code up}, whose processes are started again when they die. */
public final class SupervisedSystem implements LocalSystem {
    private static final int MOST_RESTARTS = 3;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    private final Map<String, List<Instant>> deaths = new HashMap<>();
    private @Nullable Stack stack;

    @Override
    public URI start(Path data, int port, Consumer<String> report, BooleanSupplier cancelled) throws IOException {
        Path home = Path.of(System.getProperty("gridmoth.home", "."));
        stack = Stack.start(Stack.Options.of(home, data, port), report, cancelled);
        return stack.address();
    }

    @Override
    public void supervise(Consumer<String> report) throws IOException {
        for (Child child : Objects.requireNonNull(stack).processes()) {
            child.trimLog();
            if (!child.isAlive()) {
                List<Instant> recent = deaths.computeIfAbsent(child.name(), name -> new ArrayList<>());
                recent.removeIf(Instant.now().minus(WINDOW)::isAfter);
                recent.add(Instant.now());
                if (recent.size() > MOST_RESTARTS) {
                    throw new IOException(child.obituary() + "\nIt died " + recent.size()
                            + " times within a minute, so everything is stopped.");
                }
                report.accept(child.obituary() + "\nStarting " + child.name() + " again.");
                child.start();
            }
        }
    }

    @Override
    public void close() {
        if (stack != null) {
            stack.close();
        }
    }
}
