package io.gridmoth.cli.terminal;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Market;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;

/** What a schedule buys and sells on each market, and for how much. */
final class MarketTable {
    private static final int MOST_ROWS = 12;

    private record Trade(String market, double boughtMwh, double paid, double soldMwh, double earned) {}

    private final List<Trade> trades;
    private final PowerUnit unit;

    MarketTable(DispatchCase problem, Schedule schedule, PowerUnit unit) {
        this.unit = unit;
        double hours = problem.system().periodMinutes() / 60.0;
        trades = problem.forecast().markets().stream()
                .map(market -> trade(market, schedule, hours))
                .sorted(Comparator.comparingDouble(trade -> -trade.boughtMwh() - trade.soldMwh()))
                .toList();
    }

    private static Trade trade(Market market, Schedule schedule, double hours) {
        Series mw = schedule.dispatch().marketMw().getOrDefault(market.id(), Series.ZERO);
        double bought = 0;
        double paid = 0;
        double sold = 0;
        double earned = 0;
        for (int t = 0; t < schedule.periods(); t++) {
            double mwh = mw.at(t) * hours;
            if (mwh > 0) {
                bought += mwh;
                paid += mwh * market.pricePerMwh().at(t);
            } else {
                sold -= mwh;
                earned -= mwh * market.effectiveSellPricePerMwh().at(t);
            }
        }
        return new Trade(market.id(), bought, paid, sold, earned);
    }

    void print(PrintWriter out) {
        if (trades.isEmpty()) {
            return;
        }
        double largest = trades.stream()
                .mapToDouble(trade -> Math.max(Math.abs(trade.paid()), Math.abs(trade.earned())))
                .max()
                .orElse(0);
        TextTable table = new TextTable(List.of("Market", "Bought", "Paid", "Sold", "Earned"));
        trades.stream()
                .limit(MOST_ROWS)
                .forEach(trade -> table.row(List.of(
                        trade.market(),
                        unit.energy(trade.boughtMwh()),
                        Text.amount(trade.paid(), largest),
                        unit.energy(trade.soldMwh()),
                        Text.amount(trade.earned(), largest))));
        out.println();
        table.print(out);
        if (trades.size() > MOST_ROWS) {
            out.println(
                    "The busiest " + MOST_ROWS + " of " + Text.count(trades.size(), "market") + "; --output has all.");
        }
    }
}
