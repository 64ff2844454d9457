package io.gridmoth.solver.internal.commitment;

/**
 * Holds a unit to one side of a prohibited zone, if it is on in a period.
 *
 * @param period of the horizon
 */
record OutputLimit(int set, int period, double lowMw, double highMw) {
    boolean allows(MasterColumn column, int firstPeriod) {
        int k = period - firstPeriod;
        return !column.on[k] || (column.mw[k] >= lowMw && column.mw[k] <= highMw);
    }
}
