package io.gridmoth.systemtests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.local.Replica;
import io.gridmoth.local.Stack;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Eventually;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Two replicas of every service under load, while each process in turn is killed. Afterwards every accepted
 * write must be accounted for. A killed replica returns in the next round: {@code -Dgridmoth.faults.rounds=3}.
 */
class FaultsIT {
    private static final int ROUNDS = Integer.getInteger("gridmoth.faults.rounds", 1);
    private static final List<String> SYSTEMS =
            IntStream.range(0, 8).mapToObj(index -> "faults-" + index).toList();

    @Test
    void noAcceptedWriteIsLost() throws Exception {
        Stack.Options plan = Stack.Options.of(Project.ROOT, Project.emptyDirectory("faults"), 0)
                .withReplicas(2);
        try (Stack stack = Stack.start(plan, step -> {}, () -> false)) {
            Http http = new Http(stack.address());
            try (Listener listener = new Listener(http)) {
                Traffic traffic = new Traffic(http, SYSTEMS);
                try (traffic) {
                    traffic.start();
                    for (int round = 0; round < ROUNDS; round++) {
                        revive(stack.processes());
                        for (Service service : Service.values()) {
                            crash(stack.replicas(service), round);
                            awaitProgress(traffic, http);
                        }
                        crashTheBroker(stack.process("kafka"), traffic);
                        awaitProgress(traffic, http);
                        crashTheDatabase(stack.process("postgres"), traffic);
                        awaitProgress(traffic, http);
                    }
                }
                List<String> revisions = new Accounts(http, traffic.writes()).settle();

                List<String> heard = Eventually.until(listener::heard, events -> events.containsAll(revisions));
                assertThat(heard).doesNotHaveDuplicates();
                System.out.printf(
                        "%d rounds: %d writes, %d accepted and accounted for, %d revisions%n",
                        ROUNDS,
                        traffic.writes().size(),
                        traffic.writes().stream().filter(Write::accepted).count(),
                        revisions.size());
            }
        }
    }

    /** The other replica must take over. Every third round kills both, which must then rebuild what they knew. */
    private static void crash(List<Replica> replicas, int round) throws IOException {
        List<Child> both = replicas.stream().map(Replica::process).toList();
        assertThat(both).allMatch(Child::isAlive);
        if (round % 3 == 2) {
            both.forEach(Child::kill);
            revive(both);
        } else {
            both.get(round % 3).kill();
        }
    }

    private static void crashTheBroker(Child broker, Traffic traffic) throws IOException {
        broker.kill();
        assertThat(Arrays.stream(Write.Input.values())
                        .parallel()
                        .map(input -> traffic.send(SYSTEMS.get(0), Traffic.BUSY_DAY, input)
                                .status()))
                .containsOnly(503);
        revive(List.of(broker));
    }

    private static void crashTheDatabase(Child database, Traffic traffic) throws IOException {
        database.kill();
        long before = traffic.writes().stream().filter(Write::accepted).count();
        Eventually.until(
                () -> traffic.writes().stream().filter(Write::accepted).count(),
                count -> count >= before + 3L * SYSTEMS.size());
        revive(List.of(database));
    }

    /** Waits until each system has a stored revision of a write that is accepted from now on. */
    private static void awaitProgress(Traffic traffic, Http http) {
        int seen = traffic.writes().size();
        for (String system : SYSTEMS) {
            Write write = Eventually.until(
                            () -> traffic.writes().stream()
                                    .skip(seen)
                                    .filter(later -> later.system().equals(system) && later.accepted())
                                    .findFirst(),
                            Optional::isPresent)
                    .orElseThrow();
            http.await(
                    "schedules/" + write.day(),
                    revision -> revision.at(write.input().pointer).asLong() >= write.version());
        }
    }

    private static void revive(List<Child> children) throws IOException {
        for (Child child : children) {
            if (!child.isAlive()) {
                child.start();
            }
        }
        for (Child child : children) {
            child.awaitReady();
        }
    }
}
