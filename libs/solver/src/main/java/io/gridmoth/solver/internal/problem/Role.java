package io.gridmoth.solver.internal.problem;

/** What a {@link Unit} stands for. All but a plant are <i>supplies</i>: linear in cost, and free from period to period. */
public enum Role {
    /** A thermal unit, a CHP unit or a boiler. */
    PLANT,
    /** All renewables at one bus. */
    RENEWABLES,
    PURCHASE,
    /** Never above 0. */
    SALE,
    LINK,
    /** The demand that is cut off at one bus. */
    UNSERVED,
    /** The surplus at one bus. Never above 0. */
    SURPLUS;

    public boolean isMarket() {
        return this == PURCHASE || this == SALE;
    }

    public boolean isShortfall() {
        return this == UNSERVED || this == SURPLUS;
    }
}
