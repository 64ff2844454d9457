package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.cli.terminal.TextTable;
import io.gridmoth.formats.chart.Chart;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.text.CsvText;
import io.gridmoth.model.Front;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** A front as a file, a drawing and a table for people. */
record FrontReport(Front front) {
    JsonNode json() {
        ObjectNode root = Json.object();
        ArrayNode schedules = root.putArray("front");
        front.schedules().forEach(schedule -> schedules.add(ScheduleJson.write(schedule)));
        return root.put("compromise", front.compromise());
    }

    String csv() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("index", "cost", "emission", "compromise")));
        for (int k = 0; k < front.schedules().size(); k++) {
            rows.add(List.of(
                    Integer.toString(k),
                    String.format(Locale.ROOT, "%.6f", totals(k).cost()),
                    String.format(Locale.ROOT, "%.6f", totals(k).emission()),
                    Boolean.toString(k == front.compromise())));
        }
        return CsvText.of(rows);
    }

    String svg() {
        Schedule first = front.schedules().get(0);
        Totals compromise = totals(front.compromise());
        return new Chart(Objects.requireNonNullElse(first.caseName(), "Cost against emission"), "Cost", "Emission")
                .points(first.solver().algorithm(), all(Totals::cost), all(Totals::emission))
                .mark("Best compromise", compromise.cost(), compromise.emission())
                .svg();
    }

    void print(PrintWriter out) {
        Schedule first = front.schedules().get(0);
        if (first.status() != Status.FEASIBLE) {
            out.println(first.status() + ": no feasible schedule was found, so there is no front.");
            Summary.printFindings(first, out);
            return;
        }
        out.println(Text.count(front.schedules().size(), "verified schedule") + " from "
                + first.solver().algorithm() + " in "
                + Text.number(first.solver().seconds(), 1) + " s");
        out.println();
        TextTable table = new TextTable(List.of("Index", "Cost", "Emission", "Cost per unit avoided", ""));
        for (int k = 0; k < front.schedules().size(); k++) {
            table.row(List.of(
                    Integer.toString(k),
                    Text.amount(totals(k).cost(), totals(0).cost()),
                    Text.amount(totals(k).emission(), totals(0).emission()),
                    k == 0 ? "" : Text.amount(abatementCost(totals(k - 1), totals(k))),
                    k == front.compromise() ? "best compromise" : ""));
        }
        table.print(out);
        if (front.schedules().size() == 1) {
            out.println();
            out.println(
                    totals(0).emission() == 0
                            ? "There is nothing to trade: this schedule emits nothing. Do the units have emission curves? A market needs an emissionPerMwh."
                            : "There is nothing to trade: the cheapest schedule found is also the cleanest.");
        }
    }

    private static double abatementCost(Totals cheaper, Totals cleaner) {
        return (cleaner.cost() - cheaper.cost()) / (cheaper.emission() - cleaner.emission());
    }

    private Totals totals(int index) {
        return front.schedules().get(index).totals();
    }

    private double[] all(ToDoubleFunction<Totals> figure) {
        return front.schedules().stream()
                .map(Schedule::totals)
                .mapToDouble(figure)
                .toArray();
    }
}
