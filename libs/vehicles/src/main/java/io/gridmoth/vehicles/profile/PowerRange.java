package io.gridmoth.vehicles.profile;

import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.Session;
import org.jspecify.annotations.Nullable;

/**
 * The powers other than 0 that a charger can hold in one direction, in tenths of a watt, which is as fine as OCPP goes.
 */
record PowerRange(long least, long most) {
    static final double TENTHS_PER_KW = 10_000;

    /** 6 A at 230 V. */
    private static final double LEAST_KW_PER_PHASE = 1.38;

    /** 32 A at 230 V, as chargers are labelled. */
    private static final double MOST_KW_ON_ONE_PHASE = 7.4;

    /** Half a milliwatt: plans are rounded to the milliwatt, and that must not cost a tenth of a watt. */
    private static final double PLAN_ROUNDING = 0.005;

    /** A charger that is weaker than the least power is either off or at its limit. */
    static PowerRange of(Session session, double limitKw) {
        Double stated = session.charger().minKw();
        double leastKw = stated != null ? stated : LEAST_KW_PER_PHASE * phases(session);
        long most = roundedDown(limitKw * TENTHS_PER_KW);
        return new PowerRange(Math.min(most, (long) Math.ceil(leastKw * TENTHS_PER_KW - PLAN_ROUNDING)), most);
    }

    /** The phases that a profile has to state: those of the session, or one where the least power relies on it. */
    static @Nullable Integer phasesToState(Session session) {
        Charger charger = session.charger();
        if (charger.phases() == null && charger.minKw() == null && phases(session) == 1) {
            return 1;
        }
        return charger.phases();
    }

    static long roundedDown(double tenths) {
        return (long) (tenths + PLAN_ROUNDING);
    }

    private static int phases(Session session) {
        Integer stated = session.charger().phases();
        if (stated != null) {
            return stated;
        }
        return Math.max(session.maxChargeKw(), session.maxDischargeKw()) > MOST_KW_ON_ONE_PHASE ? 3 : 1;
    }
}
