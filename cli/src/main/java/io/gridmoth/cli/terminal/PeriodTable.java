package io.gridmoth.cli.terminal;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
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
    private static final int PRICE_DIGITS = 4;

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
        } else {
            addPower("Units", t -> sum(units.values(), t));
        }
        addIfUsed("Renewable", t -> sum(renewables, t));
        addIfUsed("Curtailed", t -> sum(available, t) - sum(renewables, t));
        addIfUsed("Fleets", t -> sum(dispatch.fleetMw().values(), t));
        addIfUsed("Loss", schedule.lossMw()::at);
        addMismatch("Short", "Surplus", schedule.shortfall().powerMw());
        addIfUsed("Heat", t -> sum(dispatch.heatMw().values(), t));
        addMismatch("Heat short", "Heat surplus", schedule.shortfall().heatMw());
        addPrice("Price", schedule.pricePerMwh());
        if (!reserveRequiredMw.isZero()) {
            addPower("Reserve", t -> sum(dispatch.reserveMw().values(), t));
            addPower("Required", reserveRequiredMw::at);
            addIfUsed("Lacking", schedule.shortfall().reserveMw()::at);
            addPrice("Reserve price", schedule.reservePricePerMwh());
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

    private void addMismatch(String unserved, String surplus, Series mw) {
        addIfUsed(unserved, t -> Math.max(0, mw.at(t)));
        addIfUsed(surplus, t -> Math.max(0, -mw.at(t)));
    }

    /** The median sets the decimals, so that one spike does not round the other prices away. */
    private void addPrice(String heading, Series perMwh) {
        if (values(perMwh::at).anyMatch(Double::isFinite)) {
            double[] sizes = values(perMwh::at)
                    .map(Math::abs)
                    .sorted()
                    .filter(Double::isFinite)
                    .toArray();
            double largest = sizes[sizes.length - 1];
            double median = sizes[sizes.length / 2];
            int decimals = Text.decimals(median > 1e-6 * largest ? median : largest, PRICE_DIGITS);
            columns.add(new TableColumn(heading, perMwh::at, price -> Text.number(price, decimals)));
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
