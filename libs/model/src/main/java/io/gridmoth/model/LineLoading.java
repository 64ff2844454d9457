package io.gridmoth.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How near a line or a link is to its limit in one period, with every line in service that the forecast has so.
 *
 * @param limitMw after deratings; for a link, the limit in the direction of its flow
 */
public record LineLoading(String id, int period, double flowMw, double limitMw) {
    /** The flow as a share of the limit: 1 where the line is full. */
    public double share() {
        return Math.abs(flowMw) / limitMw;
    }

    /**
     * The limit of each line and link that ever has one: 0 where it is out of service, and NaN where it has none.
     * Empty for a case without a network.
     */
    public static Map<String, Series> limitsMw(DispatchCase problem, Dispatch dispatch) {
        Map<String, Series> limits = new LinkedHashMap<>();
        Network network = problem.system().network();
        if (network == null) {
            return limits;
        }
        Forecast forecast = problem.forecast();
        double[] mw = new double[problem.periods()];
        for (Line line : network.lines()) {
            Arrays.setAll(mw, t -> line.limitMw(forecast, t));
            putIfLimited(limits, line.id(), mw);
        }
        for (Link link : network.links()) {
            Series flow = dispatch.flowMw().getOrDefault(link.id(), Series.ZERO);
            Arrays.setAll(mw, t -> Math.abs(flow.at(t) < 0 ? link.lowestMw(forecast, t) : link.highestMw(forecast, t)));
            putIfLimited(limits, link.id(), mw);
        }
        return limits;
    }

    /** Each line and link that has a limit and a row of flows, in the period when it is fullest; the fullest first. */
    public static List<LineLoading> peaks(Map<String, Series> flowMw, Map<String, Series> limitsMw, int periods) {
        List<LineLoading> peaks = new ArrayList<>();
        limitsMw.forEach((id, limit) -> {
            Series flow = flowMw.get(id);
            LineLoading peak = null;
            for (int t = 0; flow != null && t < periods; t++) {
                LineLoading loading = new LineLoading(id, t, flow.at(t), limit.at(t));
                if (loading.limitMw > 0 && (peak == null || loading.share() > peak.share())) {
                    peak = loading;
                }
            }
            if (peak != null) {
                peaks.add(peak);
            }
        });
        peaks.sort(Comparator.comparingDouble(LineLoading::share).reversed());
        return peaks;
    }

    private static void putIfLimited(Map<String, Series> limits, String id, double[] mw) {
        Arrays.setAll(mw, t -> mw[t] < Series.LARGEST_VALUE ? mw[t] : Double.NaN);
        if (Arrays.stream(mw).anyMatch(Double::isFinite)) {
            limits.put(id, Series.of(mw));
        }
    }
}
