package io.gridmoth.cli;

import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of {@code --algorithm}. */
final class AlgorithmNames implements Iterable<String> {
    /** The solver that the option names, or else the case. */
    static Solver solver(@Nullable String option, DispatchCase problem, Path caseFile) {
        String name = option == null ? problem.solver().algorithm() : option;
        Solver solver = option == null ? Inputs.in(caseFile, () -> Algorithms.solver(name)) : named(option);
        requireModelled(name, problem, caseFile);
        return solver;
    }

    static void requireModelled(String name, DispatchCase problem, Path caseFile) {
        List<Fault> faults = Algorithms.unmodelled(name, problem);
        if (!faults.isEmpty()) {
            throw Inputs.refusal(caseFile, faults);
        }
    }

    private static Solver named(String option) {
        try {
            return Algorithms.solver(option);
        } catch (InvalidInputException unknown) {
            throw new InvalidInputException(
                    "--algorithm", unknown.faults().get(0).message());
        }
    }

    /** The options of a solve. The case's parameters count only for the case's own algorithm. */
    static SolveOptions options(@Nullable String option, DispatchCase problem, BudgetFlags budget) {
        SolverSettings own = problem.solver();
        String name = option == null ? own.algorithm() : option;
        Map<String, String> inherited = name.equals(own.algorithm()) ? own.parameters() : Map.of();
        SolveOptions options = budget.options(new SolverSettings(name, own.timeLimitSeconds(), own.seed(), inherited));
        List<Fault> faults =
                Algorithms.check(new SolverSettings(name, own.timeLimitSeconds(), own.seed(), options.parameters()));
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return options;
    }

    @Override
    public Iterator<String> iterator() {
        return Algorithms.names().iterator();
    }
}
