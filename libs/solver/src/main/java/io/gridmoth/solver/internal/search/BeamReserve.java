package io.gridmoth.solver.internal.search;

/**
 * The reserve that a beam's assets must keep. A period's reserve depends on its outputs and on those before it, so it
 * belongs to a <i>link</i>: link s joins step s to the step before, and the last link joins the last step to the fixed
 * period after the window.
 *
 * <p>States are ranked as if reserve were paid at its price and the need for it were bought at that price. That is a
 * floor under the true cost of any path that keeps the need, and it steers the beam towards such paths.
 */
final class BeamReserve {
    private static final int MOST_LINKS = Window.MOST_STEPS + 1;

    final double[] price = new double[MOST_LINKS];
    /** What the assets must hold together; negative infinity where nothing is asked. */
    final double[] neededMw = new double[MOST_LINKS];
    /** The price of the need, summed from each link to the last. */
    final double[] valueFrom = new double[MOST_LINKS + 1];
    /** False if the problem asks for no reserve, which leaves every array 0. */
    final boolean required;

    private final double[] priceByPeriod;
    private final double[] spareMw;
    private final double[] heldMw = new double[MOST_LINKS];
    private Window window = new Window(0, 1, 1);

    /** @param spareMw by period, the reserve that moves may give up; kept up to date */
    BeamReserve(boolean required, double[] priceByPeriod, double[] spareMw) {
        this.required = required;
        this.priceByPeriod = priceByPeriod;
        this.spareMw = spareMw;
    }

    void prepare(BeamAsset[] assets, int count, Window walked) {
        window = walked;
        valueFrom[window.steps() + 1] = 0;
        for (int link = window.steps(); link >= 0; link--) {
            int t = window.rampInto(link);
            heldMw[link] = 0;
            for (int m = 0; m < count; m++) {
                heldMw[link] += assets[m].presentReserveMw(link, window.steps());
            }
            boolean asked = t < spareMw.length;
            price[link] = asked ? priceByPeriod[t] : 0;
            neededMw[link] = asked ? heldMw[link] - Math.max(0, spareMw[t]) : Double.NEGATIVE_INFINITY;
            valueFrom[link] = valueFrom[link + 1] + (asked ? price[link] * neededMw[link] : 0);
        }
    }

    /** Notes what the assets hold at a link after a move. */
    void commit(int link, double mw) {
        if (window.rampInto(link) < spareMw.length) {
            spareMw[window.rampInto(link)] += mw - heldMw[link];
        }
    }
}
