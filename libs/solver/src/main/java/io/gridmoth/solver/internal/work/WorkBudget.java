package io.gridmoth.solver.internal.work;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A span of time and an amount of work, counted in look-ups of one unit's cost in one period. Only the coordinating
 * thread spends work, and only between parallel steps, so a budget without a deadline is used up at the same point on
 * any number of threads.
 */
public final class WorkBudget {
    public static final long UNLIMITED = Long.MAX_VALUE / 4;

    private final long startNanos = System.nanoTime();
    private final long nanos;
    private final long work;
    private final BooleanSupplier cancelled;
    private final @Nullable WorkBudget parent;
    private long spent;

    public WorkBudget(long nanos, long work, BooleanSupplier cancelled) {
        this(nanos, work, cancelled, null);
    }

    private WorkBudget(long nanos, long work, BooleanSupplier cancelled, @Nullable WorkBudget parent) {
        this.nanos = Math.min(nanos, UNLIMITED);
        this.work = Math.min(work, UNLIMITED);
        this.cancelled = cancelled;
        this.parent = parent;
    }

    /** A share of what is left. What it spends is spent here too. */
    public WorkBudget share(double share) {
        return share(share, Long.MIN_VALUE, UNLIMITED);
    }

    /** The same, with its work held between two amounts whatever is left here. */
    public WorkBudget share(double share, long leastWork, long mostWork) {
        long time = nanos == UNLIMITED ? UNLIMITED : (long) (share * (nanos - elapsedNanos()));
        long part = limitsWork() ? (long) (share * (work - spent)) : UNLIMITED;
        return new WorkBudget(time, Math.max(leastWork, Math.min(mostWork, part)), cancelled, this);
    }

    /** For another thread: ends when this one's time does, and counts its work apart. */
    public WorkBudget sameTime() {
        return new WorkBudget(UNLIMITED, UNLIMITED, this::isOutOfTime);
    }

    public void spend(long amount) {
        spent += amount;
        if (parent != null) {
            parent.spend(amount);
        }
    }

    public long spent() {
        return spent;
    }

    public long workLeft() {
        return work - spent;
    }

    public boolean limitsWork() {
        return work != UNLIMITED;
    }

    public double secondsLeft() {
        return (nanos - elapsedNanos()) / 1e9;
    }

    /** The share of the time or of the work that is gone, whichever is larger. */
    public double used() {
        double time = nanos == UNLIMITED ? 0 : elapsedNanos() / Math.max(1.0, nanos);
        return Math.max(time, limitsWork() ? spent / Math.max(1.0, work) : 0);
    }

    /** Safe to ask from any thread. */
    public boolean isOutOfTime() {
        return elapsedNanos() >= nanos || cancelled.getAsBoolean();
    }

    public boolean isOver() {
        return spent >= work || isOutOfTime();
    }

    private long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }
}
