package io.gridmoth.optimizer.revision;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Schedule;
import java.util.List;
import java.util.stream.Stream;

/** A schedule with the case that it is valid for, which may differ from the case that was asked for. */
record Solved(DispatchCase problem, Schedule schedule) {
    Solved with(Schedule other) {
        return new Solved(problem, other);
    }

    Solved withFindings(List<Finding> more) {
        return with(schedule.toBuilder()
                .findings(Stream.concat(schedule.findings().stream(), more.stream())
                        .distinct()
                        .toList())
                .build());
    }
}
