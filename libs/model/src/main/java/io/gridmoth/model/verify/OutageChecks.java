package io.gridmoth.model.verify;

import io.gridmoth.model.Line;
import io.gridmoth.model.Message;
import io.gridmoth.model.powerflow.DcPowerFlow;
import io.gridmoth.model.powerflow.Topology;
import io.gridmoth.model.verify.Violation.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** N-1 for the periods of one topology. It lists a line once in a period, with the outage that loads it most. */
final class OutageChecks {
    /** A line that leaves the others less than this share of a transfer between its ends is as good as a bridge. */
    private static final double LEAST_OTHER_SHARE = 1e-8;

    private record Overload(int period, int line, int lost, double mw) {}

    private final List<Line> lines;
    private final List<Integer> periods;
    private final double[][] flowMw;
    private final Violations violations;
    private final double[] emergencyMw;
    private final double[] peakMw;
    private final Map<Integer, Overload> worst = new TreeMap<>();

    /** The flows are by period and line. */
    OutageChecks(List<Line> lines, List<Integer> periods, double[][] flowMw, Violations violations) {
        this.lines = lines;
        this.periods = periods;
        this.flowMw = flowMw;
        this.violations = violations;
        emergencyMw = lines.stream().mapToDouble(Line::emergencyMw).toArray();
        peakMw = new double[lines.size()];
        for (int t : periods) {
            Arrays.setAll(peakMw, n -> Math.max(peakMw[n], Math.abs(flowMw[t][n])));
        }
    }

    void check(Topology topology, DcPowerFlow powerFlow) {
        for (int lost = 0; lost < lines.size(); lost++) {
            if (!topology.isBridge(lost)) {
                // A line that is out has been lost already, and so the others keep their emergency limits as they are.
                without(lost, topology.isInService(lost) ? powerFlow.transferShares(lost) : new double[lines.size()]);
            }
        }
        for (Overload overload : worst.values()) {
            Line line = lines.get(overload.line);
            Message text = Message.of(
                    "without {}, {} carries {}, above its emergency limit of {}",
                    lines.get(overload.lost).id(),
                    line.id(),
                    Message.mw(overload.mw),
                    Message.mw(line.emergencyMw()));
            violations.add(Kind.SECURITY, overload.period, line.id(), overload.mw - line.emergencyMw(), text);
        }
    }

    /**
     * To the other lines, the loss is a transfer x between the lost line's ends that this line alone would carry away:
     * x = its flow + its share · x.
     */
    private void without(int lost, double[] shares) {
        double otherShare = 1 - shares[lost];
        if (Math.abs(otherShare) <= LEAST_OTHER_SHARE) {
            return;
        }
        double peakTransferMw = peakMw[lost] / Math.abs(otherShare);
        for (int n = 0; n < shares.length; n++) {
            if (n == lost || peakMw[n] + Math.abs(shares[n]) * peakTransferMw <= emergencyMw[n]) {
                continue;
            }
            for (int t : periods) {
                double mw = Math.abs(flowMw[t][n] + shares[n] * flowMw[t][lost] / otherShare);
                if (violations.isBeyondFlowTolerance(mw - emergencyMw[n])) {
                    worst.merge(
                            t * lines.size() + n,
                            new Overload(t, n, lost, mw),
                            (known, other) -> other.mw > known.mw ? other : known);
                }
            }
        }
    }
}
