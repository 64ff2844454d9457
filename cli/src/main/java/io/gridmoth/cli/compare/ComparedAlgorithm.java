package io.gridmoth.cli.compare;

import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.metaheuristics.search.Parameter;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.SolverSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** An algorithm in a comparison, with the parameters that are meant for it. */
public record ComparedAlgorithm(String algorithm, Map<String, String> parameters) {
    /**
     * Shares out the parameters. {@code name} goes to each algorithm that has it, and {@code algorithm.name} to one.
     *
     * @param settings the case's own, whose parameters go to the algorithm that it names
     * @throws InvalidInputException if an algorithm or a parameter is unknown, or a value is not allowed
     */
    public static List<ComparedAlgorithm> of(
            List<String> algorithms, Map<String, String> given, SolverSettings settings) {
        checkNames(algorithms);
        List<ComparedAlgorithm> compared = new ArrayList<>();
        List<Fault> faults = new ArrayList<>();
        Set<String> unused = new TreeSet<>(given.keySet());
        for (String algorithm : algorithms) {
            Map<String, String> own =
                    new TreeMap<>(algorithm.equals(settings.algorithm()) ? settings.parameters() : Map.of());
            for (Parameter parameter : Algorithms.parameters(algorithm)) {
                for (String key : List.of(parameter.name(), algorithm + "." + parameter.name())) {
                    if (given.containsKey(key)) {
                        own.put(parameter.name(), given.get(key));
                        unused.remove(key);
                    }
                }
            }
            for (Fault fault : Algorithms.check(new SolverSettings(algorithm, 1, 1, own))) {
                faults.add(new Fault(fault.place().replace("solver.parameters.", "--param "), fault.message()));
            }
            compared.add(new ComparedAlgorithm(algorithm, own));
        }
        for (String key : unused) {
            faults.add(new Fault("--param " + key, "no algorithm here has this parameter. " + known(algorithms)));
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return compared;
    }

    private static void checkNames(List<String> algorithms) {
        if (algorithms.isEmpty()) {
            throw new InvalidInputException("--algorithms", "name at least one, as in gadmfi,pso.");
        }
        for (String algorithm : algorithms) {
            for (Fault fault : Algorithms.check(new SolverSettings(algorithm, 1, 1, Map.of()))) {
                throw new InvalidInputException("--algorithms", fault.message());
            }
            if (Collections.frequency(algorithms, algorithm) > 1) {
                throw new InvalidInputException("--algorithms", algorithm + " is named more than once.");
            }
        }
    }

    private static String known(List<String> algorithms) {
        return algorithms.stream()
                .map(algorithm -> algorithm + " has "
                        + (Algorithms.parameters(algorithm).isEmpty()
                                ? "none"
                                : Algorithms.parameters(algorithm).stream()
                                        .map(Parameter::name)
                                        .collect(Collectors.joining(", "))))
                .collect(Collectors.joining("; ", "", "."));
    }
}
