package io.gridmoth.solver.internal.work;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on the calling thread and a few more, which start on first use. */
public final class Workers implements AutoCloseable {
    public final int threads;
    private @Nullable ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
    }

    /**
     * Returns when all tasks have ended, and then throws what the first to fail threw. Which thread runs a task is
     * unspecified, so none may depend on it. It waits for tasks, not threads: on a busy machine, a thread may get no turn
     * before all tasks are done.
     */
    public void run(int tasks, IntConsumer task) {
        if (tasks > 1 && threads > 1) {
            runInParallel(tasks, task);
        } else {
            for (int k = 0; k < tasks; k++) {
                task.accept(k);
            }
        }
    }

    private void runInParallel(int tasks, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        Semaphore ended = new Semaphore(0);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable takeTasks = () -> {
            for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.accept(k);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    ended.release();
                }
            }
        };
        for (int k = 1; k < Math.min(tasks, threads); k++) {
            pool().execute(takeTasks);
        }
        takeTasks.run();
        ended.acquireUninterruptibly(tasks);
        if (failure.get() instanceof RuntimeException thrown) {
            throw thrown;
        }
        if (failure.get() instanceof Error thrown) {
            throw thrown;
        }
    }

    @Override
    public synchronized void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }

    private synchronized ExecutorService pool() {
        if (pool == null) {
            pool = Executors.newFixedThreadPool(threads - 1, job -> {
                Thread thread = new Thread(job, "gridmoth-solver");
                thread.setDaemon(true);
                return thread;
            });
        }
        return pool;
    }
}
