package io.gridmoth.benchmarks.solver;

import com.google.ortools.linearsolver.MPModelProto;
import io.gridmoth.benchmarks.milp.Milp;
import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.solver.TimedSolve.Timing;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One solve by a peer, whose schedule the verifier checks and costs. Its time leaves out building the model. */
final class PeerSolve {
    private static final double TOLERANCE_MW = 1e-3;
    private static final int PIECES_PER_ARCH = 4;
    /** The peers look at their clocks only now and then. */
    private static final int GRACE_SECONDS = 12;

    private PeerSolve() {}

    /** Takes the case's file, the time limit, the peer, and the gap at which it stops. */
    public static void main(String[] arguments) {
        DispatchCase problem = CaseJson.read(Path.of(arguments[0]));
        double seconds = Double.parseDouble(arguments[1]);
        Milp milp = new Milp(problem, PIECES_PER_ARCH, false);
        MPModelProto model = milp.cheapest();
        CompletableFuture.delayedExecutor((long) seconds + GRACE_SECONDS, TimeUnit.SECONDS)
                .execute(() -> end(Timing.nothingIn(seconds)));
        Peer.Answer answer = Peer.valueOf(arguments[2]).solve(model, seconds, Double.parseDouble(arguments[3]));
        if (answer.values().isEmpty()) {
            end(Timing.nothingIn(answer.seconds()));
        }
        Verification checked = Verifier.verify(problem, milp.dispatch(answer.values()), Shortfall.NONE, TOLERANCE_MW);
        if (!checked.passed()) {
            throw new IllegalStateException(checked.violations().get(0).message());
        }
        double toGoal = answer.proved() ? answer.seconds() : Double.POSITIVE_INFINITY;
        end(new Timing(checked.totals().objective(), Double.NaN, answer.seconds(), Double.NaN, toGoal));
    }

    private static void end(Timing timing) {
        timing.print();
        System.exit(0);
    }
}
