package io.gridmoth.cli.terminal;

import io.gridmoth.model.Numbers;
import io.gridmoth.model.Wording;

/** Words findings in the unit of the tables beside them. */
record TerminalWording(Wording clock, PowerUnit unit) implements Wording {
    @Override
    public String periods(int first, int last) {
        return clock.periods(first, last);
    }

    @Override
    public String power(double mw) {
        return unit.showsAsZero(mw) ? Numbers.plain(mw * unit.perMw()) + " " + unit.symbol() : unit.power(mw);
    }

    @Override
    public String energy(double mwh) {
        return power(mwh) + "h";
    }
}
