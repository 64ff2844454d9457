package io.gridmoth.benchmarks.milp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The general solvers that a {@link Milp} can be given to. */
public enum Peer {
    HIGHS,
    /** For a program without integers. */
    HIGHS_SIMPLEX,
    /** Likewise, and without the crossover to a vertex. */
    HIGHS_INTERIOR_POINT,
    SCIP,
    /** The pure-Java library that could have stood in for the solver's own interior-point method. */
    OJALGO;

    private static final MPModelRequest.SolverType HIGHS_TYPE =
            MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING;
    private static final MPModelRequest.SolverType LINEAR_TYPE = MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING;
    private static final MPModelRequest.SolverType SCIP_TYPE = MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING;
    private static final double SMALL_SECONDS = 60;
    private static final String SMALL_SETTINGS = """
            output_flag=false
            threads=1
            mip_rel_gap=1e-8
            mip_feasibility_tolerance=1e-8
            primal_feasibility_tolerance=1e-8
            mip_allow_restart=false
            mip_heuristic_run_feasibility_jump=false
            mip_heuristic_run_rins=false
            mip_heuristic_run_rens=false
            mip_heuristic_run_root_reduced_cost=false
            mip_pscost_minreliable=0""";

    /**
     * What a peer found.
     *
     * @param values by variable; empty if it found nothing
     * @param proved whether it closed the gap that was asked for
     * @param seconds without the time to load the model
     */
    public record Answer(List<Double> values, double objective, boolean proved, double seconds) {}

    /** With its default settings, but for the gap, which ojAlgo ignores. */
    public Answer solve(MPModelProto model, double seconds, double gap) {
        try {
            return switch (this) {
                case HIGHS -> highs(model, seconds, gap);
                case HIGHS_SIMPLEX -> orTools(model, seconds, LINEAR_TYPE, "solver=simplex");
                case HIGHS_INTERIOR_POINT -> orTools(model, seconds, LINEAR_TYPE, "solver=ipm\nrun_crossover=off");
                case SCIP -> orTools(model, seconds, SCIP_TYPE, "limits/gap = " + gap);
                case OJALGO -> ojAlgo(model, seconds);
            };
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** HiGHS, set for a model of a few hundred variables: on one thread, and to tolerances below the verifier's. */
    public static Answer optimumOfSmall(MPModelProto model) {
        return orTools(model, SMALL_SECONDS, HIGHS_TYPE, SMALL_SETTINGS);
    }

    /** The same for a program without integers, exactly enough for finite differences. */
    public static Answer optimumOfSmallLinear(MPModelProto model) {
        return orTools(model, SMALL_SECONDS, LINEAR_TYPE, SMALL_SETTINGS + "\ndual_feasibility_tolerance=1e-9");
    }

    /** SCIP, to the same tolerances. */
    public static Answer secondOpinion(MPModelProto model) {
        return orTools(model, SMALL_SECONDS, SCIP_TYPE, "limits/gap = 1e-8\nnumerics/feastol = 1e-9");
    }

    /** If OR-Tools returns no solution at the time limit, the last one that HiGHS logged to a file counts. */
    private static Answer highs(MPModelProto model, double seconds, double gap) throws IOException {
        Path log = Files.createTempFile("gridmoth-highs", ".sol");
        Answer answer = orTools(
                model,
                seconds,
                HIGHS_TYPE,
                "mip_rel_gap=" + gap + "\nmip_improving_solution_save=true\nmip_improving_solution_file=" + log);
        List<String> lines = Files.readAllLines(log);
        Files.delete(log);
        if (!answer.values().isEmpty() || lines.size() < model.getVariableCount()) {
            return answer;
        }
        List<Double> values = lines.stream()
                .skip(lines.size() - model.getVariableCount())
                .map(line -> Double.valueOf(line.substring(line.strip().lastIndexOf(' ') + 1)))
                .toList();
        return new Answer(values, Double.NaN, false, answer.seconds());
    }

    private static Answer orTools(MPModelProto model, double seconds, MPModelRequest.SolverType type, String options) {
        Loader.loadNativeLibraries();
        long start = System.nanoTime();
        MPSolutionResponse response = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(type)
                .setSolverTimeLimitSeconds(seconds)
                .setSolverSpecificParameters(options)
                .build());
        double own = response.getSolveInfo().getSolveWallTimeSeconds();
        return new Answer(
                response.getVariableValueList(),
                response.getObjectiveValue(),
                response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL,
                own > 0 ? own : (System.nanoTime() - start) / 1e9);
    }

    private static Answer ojAlgo(MPModelProto proto, double seconds) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (MPVariableProto source : proto.getVariableList()) {
            Variable variable = model.addVariable().weight(source.getObjectiveCoefficient());
            variable.lower(finite(source.getLowerBound())).upper(finite(source.getUpperBound()));
            variable.integer(source.getIsInteger());
        }
        for (MPConstraintProto source : proto.getConstraintList()) {
            Expression row = model.addExpression();
            row.lower(finite(source.getLowerBound())).upper(finite(source.getUpperBound()));
            for (int k = 0; k < source.getVarIndexCount(); k++) {
                row.set(source.getVarIndex(k), source.getCoefficient(k));
            }
        }
        model.options.time_abort = Math.round(1000 * seconds);
        long start = System.nanoTime();
        Optimisation.Result result = model.minimise();
        double took = (System.nanoTime() - start) / 1e9;
        int count = result.getState().isFeasible() ? proto.getVariableCount() : 0;
        return new Answer(
                IntStream.range(0, count).mapToObj(k -> result.doubleValue(k)).toList(),
                result.getValue(),
                result.getState().isOptimal(),
                took);
    }

    private static @Nullable Double finite(double limit) {
        return Double.isFinite(limit) ? limit : null;
    }
}
