package io.gridmoth.model.verify;

import io.gridmoth.model.Message;
import io.gridmoth.model.verify.Violation.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/** Collects the limits that are passed by more than a tolerance. */
final class Violations {
    static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final double tolerance;
    private final List<Violation> found = new ArrayList<>();

    Violations(double tolerance) {
        this.tolerance = tolerance;
    }

    /** An excess that is no number, as after an overflow, is beyond any tolerance. */
    boolean isBeyondTolerance(double excess) {
        return !(excess <= tolerance);
    }

    /** Lines' flows are sums over the whole network, and hold less tightly than the decisions. */
    boolean isBeyondFlowTolerance(double excess) {
        return isBeyondTolerance(excess - Verifier.FLOW_TOLERANCE_MW);
    }

    void add(Kind kind, int period, String subject, double excess, Message text) {
        found.add(new Violation(kind, period, subject, excess, text));
    }

    void within(Kind kind, int period, String id, String what, double mw, double low, double high) {
        within(kind, period, id, what, mw, low, high, Message::mw);
    }

    void energyWithin(Kind kind, int period, String id, String what, double mwh, double low, double high) {
        within(kind, period, id, what, mwh, low, high, Message::mwh);
    }

    private void within(
            Kind kind,
            int period,
            String id,
            String what,
            double value,
            double low,
            double high,
            DoubleFunction<Message> quantity) {
        double excess = Math.max(low - value, value - high);
        if (isBeyondTolerance(excess)) {
            boolean below = value < low;
            add(
                    kind,
                    period,
                    id,
                    excess,
                    Message.of(
                            "{}'s {} of {} is {} its limit of {}",
                            id,
                            what,
                            quantity.apply(value),
                            below ? "below" : "above",
                            quantity.apply(below ? low : high)));
        }
    }

    int count() {
        return found.size();
    }

    List<Violation> byPeriod() {
        return found.stream().sorted(Comparator.comparingInt(Violation::period)).toList();
    }
}
