package io.gridmoth.optimizer.work;

import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.MemoryLog;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;

/** The optimizer's work on a log in memory, one day at a time and on the caller's thread. */
public final class OptimizerSteps {
    private static final Duration RETENTION = Duration.ofDays(365_000);

    private final MemoryLog log;
    private final Systems systems;
    private final DayWorker worker;

    public OptimizerSteps(MemoryLog log, Clock clock) {
        this.log = log;
        this.systems = new Systems(log);
        this.worker = new DayWorker(
                log,
                Tracing.none(),
                clock,
                Double.parseDouble(OptimizerSettings.NEGLIGIBLE_GAIN),
                RETENTION,
                new SimpleMeterRegistry());
    }

    /** Does what is due for the system's earliest day that needs work, and returns whether there was one. */
    public boolean workOnce(String system) {
        return DayId.allOf(system, log).stream().anyMatch(this::workOn);
    }

    /** Does what is due for one day, and returns whether anything was. */
    public boolean workOn(DayId id) {
        Day day = Day.read(id, log, systems);
        if (!day.needsWork()) {
            return false;
        }
        worker.work(day, SolveQueue.Turn.alone(id));
        return true;
    }
}
