package io.gridmoth.systemtests.harness;

import io.gridmoth.local.Stack;
import java.io.IOException;
import java.net.URI;

/**
 * The packaged services, started on first use for all tests. Tests keep apart by their systems' ids. The logs are in
 * {@code system-tests/target/runs/shared/logs}.
 */
public final class SharedSystem {
    private static Stack stack;
    private static Exception failure;

    private SharedSystem() {}

    public static synchronized Stack stack() {
        if (stack == null && failure == null) {
            try {
                Stack.Options plan = Stack.Options.of(Project.ROOT, Project.emptyDirectory("shared"), 0);
                stack = Stack.start(
                        Containers.areWanted() ? plan.withBackends(Containers.start()) : plan, step -> {}, () -> false);
                Runtime.getRuntime().addShutdownHook(new Thread(stack::close));
            } catch (IOException | RuntimeException cause) {
                failure = cause;
            }
        }
        if (failure != null) {
            throw new IllegalStateException("the system did not start", failure);
        }
        return stack;
    }

    /** {@code -Dgridmoth.url} names a system that runs already, such as the images under Compose. */
    public static URI address() {
        String url = System.getProperty("gridmoth.url");
        return url == null ? stack().address() : URI.create(url);
    }

    public static Http http() {
        return new Http(address());
    }
}
