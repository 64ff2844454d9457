package io.gridmoth.cli.terminal;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Market;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A schedule's balance and prices, with a row for each period or, on a long horizon, for each few. */
final class PeriodTable {
    private static final int MOST_ROWS = 25;
    private static final int MOST_UNIT_COLUMNS = 6;

    private record TableColumn(String heading, IntToDoubleFunction value, DoubleFunction<String> format) {}

    private final DispatchCase problem;
    private final Schedule schedule;
    private final PowerUnit unit;
    private final List<TableColumn> columns = new ArrayList<>();

    PeriodTable(DispatchCase problem, Schedule schedule, Series reserveRequiredMw, PowerUnit unit) {
        this.problem = problem;
        this.schedule = schedule;
        this.unit = unit;
        Dispatch dispatch = schedule.dispatch();
        Map<String, Series> units = new LinkedHashMap<>(dispatch.powerMw());
        List<Series> renewables = new ArrayList<>();
        List<Series> available = new ArrayList<>();
        for (Renewable plant : problem.forecast().renewables()) {
            renewables.add(Objects.requireNonNullElse(units.remove(plant.id()), Series.ZERO));
            available.add(plant.availableMw());
        }
        addPower("Load", problem.forecast().loadMw()::at);
        if (units.size() <= MOST_UNIT_COLUMNS && schedule.periods() > 1) {
            units.forEach((id, row) -> addPower(id, row::at));
        } else if (!units.isEmpty()) {
            addPower("Units", t -> sum(units.values(), t));
        }
        addIfUsed("Renewable", t -> sum(renewables, t));
        addIfUsed("Curtailed", t -> sum(available, t) - sum(renewables, t));
        addBySign("Bought", "Sold", dispatch.marketMw().values());
        addIfUsed("Fleets", t -> sum(dispatch.fleetMw().values(), t));
        addIfUsed("Loss", schedule.lossMw()::at);
        Shortfall shortfall = schedule.shortfall();
        // One bus can be short while another has too much, and the two do not cancel.
        addBySign(
                "Short",
                "Surplus",
                shortfall.busMw().isEmpty()
                        ? List.of(shortfall.powerMw())
                        : shortfall.busMw().values());
        addIfUsed("Heat", t -> sum(dispatch.heatMw().values(), t));
        addBySign("Heat short", "Heat surplus", List.of(shortfall.heatMw()));
        addPrices();
        if (!reserveRequiredMw.isZero()) {
            addPower("Reserve", t -> sum(dispatch.reserveMw().values(), t));
            addPower("Required", reserveRequiredMw::at);
            addIfUsed("Lacking", shortfall.reserveMw()::at);
            addPrice("Reserve price", schedule.reservePricePerMwh()::at);
        }
    }

    void print(@Nullable Instant start, PrintWriter out) {
        List<String> headings = new ArrayList<>(List.of(start == null ? "Period" : "Time"));
        columns.forEach(column -> headings.add(column.heading()));
        TextTable table = new TextTable(headings);
        int periods = schedule.periods();
        int step = (periods + MOST_ROWS - 1) / MOST_ROWS;
        for (int from = 0; from < periods; from += step) {
            int to = Math.min(periods, from + step);
            List<String> cells = new ArrayList<>();
            cells.add(Summary.period(problem.system(), start, from) + (start == null && to - from > 1 ? "-" + to : ""));
            for (TableColumn column : columns) {
                double mean =
                        IntStream.range(from, to).mapToDouble(column.value()).sum() / (to - from);
                cells.add(Double.isNaN(mean) ? "-" : column.format().apply(mean));
            }
            table.row(cells);
        }
        table.print(out);
        boolean priced = values(schedule.pricePerMwh()::at).anyMatch(Double::isFinite);
        out.println("Power in " + unit.symbol() + (priced ? ", price per MWh" : "")
                + (periods > 1 && !schedule.busPricePerMwh().isEmpty() ? ", lowest and highest of any bus" : "")
                + (step > 1 ? "; each row is the mean of its periods." : "."));
    }

    private void addPower(String heading, IntToDoubleFunction mw) {
        columns.add(new TableColumn(heading, mw, unit::number));
    }

    /** Leaves out a column that would show only zeros. */
    private void addIfUsed(String heading, IntToDoubleFunction mw) {
        if (!values(mw).allMatch(unit::showsAsZero)) {
            addPower(heading, mw);
        }
    }

    private void addBySign(String positive, String negative, Collection<Series> rows) {
        addIfUsed(
                positive,
                t -> rows.stream().mapToDouble(mw -> Math.max(0, mw.at(t))).sum());
        addIfUsed(
                negative,
                t -> rows.stream().mapToDouble(mw -> Math.max(0, -mw.at(t))).sum());
    }

    private void addPrices() {
        addPrice("Price", schedule.pricePerMwh()::at);
        List<Market> markets = problem.forecast().markets();
        if (markets.size() == 1) {
            Series offered = markets.get(0).pricePerMwh();
            if (!values(t -> schedule.pricePerMwh().at(t) - offered.at(t)).allMatch(gap -> Math.abs(gap) < 1e-4)) {
                addPrice("Market", offered::at);
            }
        }
        if (schedule.periods() > 1) {
            addPrice("Lowest", t -> busPrices(t).min().orElse(Double.NaN));
            addPrice("Highest", t -> busPrices(t).max().orElse(Double.NaN));
        }
    }

    private DoubleStream busPrices(int period) {
        return schedule.busPricePerMwh().values().stream()
                .mapToDouble(row -> row.at(period))
                .filter(Double::isFinite);
    }

    private void addPrice(String heading, IntToDoubleFunction perMwh) {
        if (values(perMwh).anyMatch(Double::isFinite)) {
            columns.add(new TableColumn(heading, perMwh, Text.prices(values(perMwh))));
        }
    }

    private DoubleStream values(IntToDoubleFunction value) {
        return IntStream.range(0, schedule.periods()).mapToDouble(value);
    }

    private static double sum(Iterable<Series> rows, int period) {
        double total = 0;
        for (Series row : rows) {
            total += row.at(period);
        }
        return total;
    }
}
