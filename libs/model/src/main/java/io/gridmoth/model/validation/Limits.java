package io.gridmoth.model.validation;

import io.gridmoth.model.Series;

/** The largest inputs that Gridmoth accepts. */
public final class Limits {
    /** Thermal units, CHP units, boilers, renewables, markets and fleets together. */
    public static final int ASSETS = 20_000;

    /** A month of hours, or a week of quarter hours. */
    public static final int PERIODS = 744;

    public static final int SCENARIOS = 100;

    /** Assets times periods, counted once for the forecast and once for each scenario. */
    public static final int SCHEDULE_VALUES = 3_000_000;

    public static final int BUSES = 20_000;

    public static final int LINES = 30_000;

    public static final int LINKS = 2_000;

    /** Buses, lines and links together times periods, counted once for the forecast and once for each scenario. */
    public static final int NETWORK_VALUES = 3_000_000;

    /** Lines under N-1, whose work grows with the square of their number. */
    public static final int SECURE_LINES = 5_000;

    /** Lines times periods under N-1, counted once for the forecast and once for each scenario. */
    public static final int SECURE_FLOWS = 250_000;

    /** Multiplications to factorise a network's matrix. A square mesh of 15,000 buses takes a twentieth of it. */
    public static final double FACTORISATION_STEPS = 1e9;

    public static final int SOLVER_SECONDS = 3_600;

    /** Valve points, or cost points, of one unit. */
    public static final int CURVE_POINTS = 1_000;

    /** Prohibited zones, or corners of the region, of one unit. */
    public static final int ZONES_OR_CORNERS = 100;

    /** Entries in the start costs of one unit. */
    public static final int START_COSTS = 100;

    public static final int ID_LENGTH = 200;

    /** In MW or MWh. Beyond it a double no longer resolves the 1e-6 MW to which schedules hold. */
    public static final double QUANTITY = Series.LARGEST_VALUE;

    /** A cost or an emission per hour, and any coefficient. */
    public static final double RATE = 1e15;

    private Limits() {}
}
