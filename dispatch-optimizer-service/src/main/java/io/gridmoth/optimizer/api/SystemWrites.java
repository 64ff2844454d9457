package io.gridmoth.optimizer.api;

import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.IdenticalWriteGate;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.gridmoth.optimizer.day.DayInputChecks;
import io.gridmoth.optimizer.day.Telemetry;
import io.gridmoth.optimizer.work.OptimizerSettings;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** Checks systems, telemetry and requests to solve, and appends those that change something. */
@Singleton
final class SystemWrites {
    private final IdenticalWriteGate identicalWrites = new IdenticalWriteGate();
    private final Mirror mirror;
    private final Systems systems;
    private final EventLog log;
    private final double longestSolveSeconds;

    SystemWrites(Mirror mirror, Systems systems, EventLog log, OptimizerSettings settings) {
        this.mirror = mirror;
        this.systems = systems;
        this.log = log;
        this.longestSolveSeconds = settings.longestSolve().toMillis() / 1e3;
    }

    static ProblemDetails missing(String system) {
        return ProblemDetails.notFound("There is no system " + system + ".");
    }

    long replace(String system, SystemDocument document, Instant asOf) {
        refuse(Algorithms.check(document.solver()));
        refuse(Algorithms.unmodelled(
                document.solver().algorithm(), DispatchCase.of(document.system(), Forecast.ofLoad(0))));
        if (document.solver().timeLimitSeconds() > longestSolveSeconds) {
            throw new InvalidInputException(
                    "solver.timeLimitSeconds",
                    Numbers.plain(document.solver().timeLimitSeconds()) + " is above this service's limit of "
                            + Numbers.plain(longestSolveSeconds) + " (gridmoth.optimizer.longest-solve).");
        }
        return identicalWrites.inTurn(List.of(system, document), () -> {
            mirror.catchUp(system);
            Systems.Version present = Day.usable(systems, system);
            return present != null && present.document().equals(document)
                    ? present.entry().version()
                    : log.append(Event.of(Systems.key(system), SystemJson.write(document), asOf));
        });
    }

    long remove(String system) {
        mirror.catchUp(system);
        Entry present = mirror.get(Systems.key(system));
        if (present == null) {
            throw missing(system);
        }
        return present.isRemoval() ? present.version() : log.append(Event.removalOf(present.key(), Instant.now()));
    }

    long measure(String system, Telemetry measured, Instant asOf) {
        return identicalWrites.inTurn(List.of(system, measured), () -> {
            mirror.catchUp(system);
            Systems.Version known = Day.usable(systems, system);
            if (known != null) {
                LocalDate date =
                        LocalDate.ofInstant(measured.at(), known.system().timeZone());
                refuse(DayInputChecks.of(measured, Day.read(new DayId(system, date), mirror, systems)));
            }
            return measured.repeated(system, mirror::get)
                    .map(Entry::version)
                    .orElseGet(() -> log.append(Event.of(measured.key(system, mirror::get), measured.write(), asOf)));
        });
    }

    long requestSolve(DayId id, Instant asOf) {
        mirror.catchUp(id.system());
        Day day = Day.read(id, mirror, systems);
        if (day.lastWrite() == null) {
            throw ProblemDetails.notFound(
                    id.system() + " has no inputs for " + id.date() + ". Put its forecast first.");
        }
        return log.append(Event.of(id.key(Kind.REQUEST), Json.object(), asOf));
    }

    private static void refuse(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }
}
