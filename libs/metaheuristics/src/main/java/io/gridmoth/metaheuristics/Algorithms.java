package io.gridmoth.metaheuristics;

import io.gridmoth.metaheuristics.methods.Methods;
import io.gridmoth.metaheuristics.search.Metaheuristic;
import io.gridmoth.metaheuristics.search.Parameter;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.solver.Solver;
import java.util.List;
import java.util.stream.Stream;

/** Every algorithm that a case or a flag may name. */
public final class Algorithms {
    private static final String AUTO = "auto";

    private Algorithms() {}

    public static List<String> names() {
        return Stream.concat(Stream.of(AUTO), Methods.ALL.stream().map(Metaheuristic::name))
                .toList();
    }

    /** @throws InvalidInputException if there is no such algorithm */
    public static Solver solver(String name) {
        return name.equals(AUTO) ? Solver.auto() : solver(metaheuristic(name));
    }

    /** A solver for a metaheuristic of your own, with the same repair, budget and verification as the listed ones. */
    public static Solver solver(Metaheuristic method) {
        return Solver.using(new PopulationAlgorithm(method));
    }

    /** @throws InvalidInputException if there is no such population algorithm */
    public static Metaheuristic metaheuristic(String name) {
        return Methods.ALL.stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(List.of(unknown(name))));
    }

    /** @throws InvalidInputException if there is no such algorithm */
    public static List<Parameter> parameters(String name) {
        return name.equals(AUTO) ? List.of() : metaheuristic(name).parameters();
    }

    /** What is wrong with the algorithm's name and parameters; empty if a solve would accept them. */
    public static List<Fault> check(SolverSettings settings) {
        String name = settings.algorithm();
        return names().contains(name)
                ? Parameter.faults(name, parameters(name), settings.parameters())
                : List.of(unknown(name));
    }

    /** The parts of a case that an algorithm has no model for, and that make it refuse the case. */
    public static List<Fault> unmodelled(String name, DispatchCase problem) {
        return name.equals(AUTO) ? List.of() : UnmodelledFields.in(problem, name);
    }

    private static Fault unknown(String name) {
        return new Fault(
                "solver.algorithm",
                name.equals(AUTO)
                        ? "auto is not a population algorithm."
                        : "there is no algorithm \"" + name + "\". Choose one of " + String.join(", ", names()) + ".");
    }
}
