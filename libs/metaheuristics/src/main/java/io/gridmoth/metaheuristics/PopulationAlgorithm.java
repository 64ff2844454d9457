package io.gridmoth.metaheuristics;

import io.gridmoth.metaheuristics.dispatch.DispatchProblem;
import io.gridmoth.metaheuristics.methods.Methods;
import io.gridmoth.metaheuristics.search.Archive;
import io.gridmoth.metaheuristics.search.Metaheuristic;
import io.gridmoth.metaheuristics.search.Search;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.solver.Algorithm;
import io.gridmoth.solver.Proposal;
import io.gridmoth.solver.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Runs a metaheuristic on a dispatch case. */
record PopulationAlgorithm(Metaheuristic method) implements Algorithm {
    @Override
    public String name() {
        return method.name();
    }

    @Override
    public Proposal search(DispatchCase problem, SolveOptions options) {
        long start = System.nanoTime();
        DispatchProblem genes = genes(problem, method.givesFront());
        Search.Result result = Search.run(method, genes, lessTimeSince(start, options));
        return Proposal.heuristic(genes.dispatch(result.best()), result.evaluations());
    }

    @Override
    public List<Proposal> front(DispatchCase problem, SolveOptions options, int points) {
        if (!method.givesFront()) {
            throw new InvalidInputException(
                    "algorithm",
                    Methods.ALL.stream()
                            .filter(Metaheuristic::givesFront)
                            .map(Metaheuristic::name)
                            .collect(Collectors.joining(
                                    ", ",
                                    name() + " minimises one objective, so it gives no front. Choose one of auto, ",
                                    ".")));
        }
        long start = System.nanoTime();
        DispatchProblem genes = genes(problem, true);
        Search.Result result = Search.run(method, genes, lessTimeSince(start, options));
        Archive archive = new Archive();
        result.front().forEach(archive::offer);
        archive.prune(points);
        return archive.members().stream()
                .map(member -> Proposal.heuristic(genes.dispatch(member), result.evaluations()))
                .toList();
    }

    private DispatchProblem genes(DispatchCase problem, boolean front) {
        List<Fault> unmodelled = UnmodelledFields.in(problem, name());
        if (!unmodelled.isEmpty()) {
            throw new InvalidInputException(unmodelled);
        }
        return new DispatchProblem(problem, method.repair(), front);
    }

    /** Laying out the genes counts against the time limit. */
    private static SolveOptions lessTimeSince(long startNanos, SolveOptions options) {
        Duration limit = options.timeLimit();
        return limit == null
                ? options
                : options.withTimeLimit(
                        Duration.ofNanos(Math.max(1, limit.toNanos() - (System.nanoTime() - startNanos))));
    }
}
