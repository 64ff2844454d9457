package io.gridmoth.systemtests.vehicles;

import static io.gridmoth.systemtests.vehicles.Depot.car;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.local.Replica;
import io.gridmoth.local.Stack;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import io.gridmoth.systemtests.vehicles.Depot.Planned;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class AggregatorReplicasIT {
    private static final String DAY = "2025-06-10";

    private static String at(int hour) {
        return "%sT%02d:00:00Z".formatted(DAY, hour);
    }

    /** Each replica ends in turn, so the work changes hands whichever had it, and the last has only the log. */
    @Test
    void sessionsAndPlansOutliveEveryProcess() throws IOException {
        Stack stack = SharedSystem.stack();
        Child first = stack.replicas(Service.AGGREGATOR).get(0).process();
        Stack.Options plan = Stack.Options.of(Project.ROOT, Project.emptyDirectory("second-aggregator"), 0);
        Depot depot = Depot.open("cars-replicas", "UTC", 60);
        depot.forecast(DAY, "", t -> 10 + t);
        Planned before;
        try (DataDirectory data = DataDirectory.open(plan.data())) {
            Replica second = Replica.prepare(Service.AGGREGATOR, 2, plan, stack.backends(), data);
            Depot other = depot.through(new Http(second.address()));
            try {
                second.process().start();
                second.process().awaitReady();
                depot.post("", car("a", at(8), at(16), 40, 10));
                long both = other.post("", car("b", at(9), at(16), 30, 10));
                assertThat(other.awaitFleet(DAY, both).plans())
                        .containsOnlyKeys("a", "b")
                        .isEqualTo(depot.awaitFleet(DAY, both).plans());

                long last = depot.post("?asOf=" + at(9), car("c", at(12), at(16), 10, 10));
                first.kill();
                before = other.awaitFleet(DAY, last);
            } finally {
                Child.stop(List.of(second.process()));
                if (!first.isAlive()) {
                    first.start();
                    first.awaitReady();
                }
            }
        }

        assertThat(depot.awaitFleet(DAY, 0).plans())
                .containsOnlyKeys("a", "b", "c")
                .isEqualTo(before.plans());
        Planned after = depot.await(DAY, "/inputs/forecast", depot.forecast(DAY, "?asOf=" + at(10), t -> 40 - t));
        assertThat(after.kw("a", 8, 16)).containsExactly(new double[] {10, 10, 0, 0, 0, 0, 10, 10}, within(1e-3));
    }
}
