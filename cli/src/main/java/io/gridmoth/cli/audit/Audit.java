package io.gridmoth.cli.audit;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.ScheduleClaims;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is wrong with a schedule.
 *
 * @param totals recomputed, over the case's periods
 * @param skipped the frozen periods before the case's, which are not checked
 * @param shortfallMwh the mismatch that the schedule admits to
 * @param reserveShortfallMwh the reserve that it admits to lack
 */
public record Audit(
        Totals totals, int skipped, double shortfallMwh, double reserveShortfallMwh, List<Breach> breaches) {
    /**
     * A limit that is broken, or a statement that is false.
     *
     * @param scenario counted from 0; null for the forecast
     * @param period counted from the start of the schedule; null for a statement about all of it
     */
    public record Breach(
            String kind,
            @Nullable Integer scenario,
            @Nullable Integer period,
            String subject,
            double excess,
            String message) {
        Breach in(int index) {
            return new Breach(kind, index, period, subject, excess, message);
        }
    }

    private static final double RELATIVE_TOLERANCE = 1e-7;
    private static final double ABSOLUTE_TOLERANCE = 1e-4;

    /** Checks the schedule, and its scenarios if it has any. */
    public static Audit of(DispatchCase problem, JsonNode schedule, double toleranceMw) {
        ScheduleClaims claims = ScheduleJson.readClaims(schedule);
        Audit audit = of(problem, claims, claims.frozenPeriods(), toleranceMw);
        JsonNode outcomes = schedule.path("scenarios");
        List<Scenario> scenarios = problem.forecast().scenarios();
        if (!outcomes.isEmpty() && (!outcomes.isArray() || outcomes.size() != scenarios.size())) {
            throw new InvalidInputException(
                    "scenarios", "has " + outcomes.size() + ", but the case has " + scenarios.size() + ".");
        }
        List<Breach> breaches = new ArrayList<>(audit.breaches());
        for (int index = 0; index < outcomes.size(); index++) {
            DispatchCase variant = problem.withForecast(problem.forecast().under(scenarios.get(index)));
            try {
                ScheduleClaims own = ScheduleJson.readClaims(outcomes.get(index));
                for (Breach breach :
                        of(variant, own, claims.frozenPeriods(), toleranceMw).breaches()) {
                    breaches.add(breach.in(index));
                }
            } catch (InvalidInputException invalid) {
                String place = "scenarios[" + index + "].";
                throw new InvalidInputException(invalid.faults().stream()
                        .map(fault -> new Fault(place + fault.place(), fault.message()))
                        .toList());
            }
        }
        return new Audit(audit.totals(), audit.skipped(), audit.shortfallMwh(), audit.reserveShortfallMwh(), breaches);
    }

    public boolean passed() {
        return breaches.isEmpty();
    }

    private static Audit of(DispatchCase problem, ScheduleClaims claims, int frozen, double toleranceMw) {
        Unfrozen part = Unfrozen.of(problem, claims, frozen);
        Verification verification = Verifier.verify(problem, part.dispatch(), part.shortfall(), toleranceMw);
        List<Breach> breaches = new ArrayList<>();
        for (Violation found : verification.violations()) {
            breaches.add(new Breach(
                    found.kind().name(),
                    null,
                    found.period() + part.skipped(),
                    found.subject(),
                    found.excess(),
                    found.text().shifted(part.skipped()).toString()));
        }
        double[] mismatchMw = IntStream.range(0, problem.periods())
                .mapToDouble(t -> powerMismatchMw(part.shortfall(), t)
                        + Math.abs(part.shortfall().heatMw().at(t)))
                .toArray();
        double shortfallMwh = Arrays.stream(mismatchMw).sum() * problem.system().periodHours();
        boolean admitted = claims.status() != null && claims.status() != Status.FEASIBLE;
        if (!admitted && Arrays.stream(mismatchMw).anyMatch(mw -> mw > toleranceMw)) {
            breaches.add(unadmitted("the shortfall", shortfallMwh));
        }
        double[] lackingMw = part.shortfall().reserveMw().toArray(problem.periods());
        double reserveMwh = Arrays.stream(lackingMw).sum() * problem.system().periodHours();
        if (!admitted && Arrays.stream(lackingMw).anyMatch(mw -> mw > toleranceMw)) {
            breaches.add(unadmitted("the lacking reserve", reserveMwh));
        }
        if (part.skipped() == 0) {
            checkTotals(claims.totals(), verification.totals(), breaches);
        }
        return new Audit(verification.totals(), part.skipped(), shortfallMwh, reserveMwh, breaches);
    }

    /** A surplus at one bus does not make up for unserved demand at another. */
    private static double powerMismatchMw(Shortfall shortfall, int period) {
        double byBus = shortfall.busMw().values().stream()
                .mapToDouble(row -> Math.abs(row.at(period)))
                .sum();
        return Math.max(byBus, Math.abs(shortfall.powerMw().at(period)));
    }

    private static Breach unadmitted(String subject, double mwh) {
        return new Breach(
                "STATUS",
                null,
                null,
                "status",
                mwh,
                subject + " is " + Numbers.plain(mwh) + " MWh, but the status is not SHORTFALL");
    }

    private static void checkTotals(Map<String, Double> claimed, Totals actual, List<Breach> breaches) {
        claimed.forEach((name, stated) -> {
            boolean bound = name.equals("lowerBound");
            double value = switch (name) {
                case "cost" -> actual.cost();
                case "startCost" -> actual.startCost();
                case "emission" -> actual.emission();
                case "fluctuation" -> actual.fluctuation();
                default -> actual.objective();
            };
            double excess = bound ? stated - value : Math.abs(stated - value);
            if (excess > Math.max(ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE * Math.abs(value))) {
                String message = "totals." + name + " is " + Numbers.plain(stated)
                        + (bound ? ", above the objective of " : ", but the tables give ") + Numbers.plain(value);
                breaches.add(new Breach("TOTAL", null, null, name, excess, message));
            }
        });
    }
}
