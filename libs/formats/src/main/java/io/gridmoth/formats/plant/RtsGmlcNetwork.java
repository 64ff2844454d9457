package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.ComponentTable.Component;
import io.gridmoth.formats.plant.NetworkOptions.Part;
import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.model.Bus;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import java.util.List;

/** Reads {@code bus.csv}, {@code branch.csv} and {@code dc_branch.csv} as RTS-GMLC writes them, on a base of 100 MVA. */
final class RtsGmlcNetwork {
    static final String BUS_ID = "Bus ID";

    private static final String FROM = "From Bus";
    private static final String TO = "To Bus";
    private static final String MW_LOAD = "MW Load";

    private RtsGmlcNetwork() {}

    static void read(ComponentTable buses, NetworkOptions files, ImportOptions options, UnitsFound found) {
        for (Part part : List.of(Part.TRANSFORMERS, Part.LOADS)) {
            if (files.named().containsKey(part)) {
                throw new InvalidInputException(
                        NetworkOptions.flag(part), "applies to PyPSA's tables, but the buses are in RTS-GMLC's form.");
            }
        }
        NetworkFound network = new NetworkFound();
        for (Component bus : buses.require(MW_LOAD).components(MW_LOAD, "MW Shunt G")) {
            double loadMw = UnitRow.rounded(bus.number(MW_LOAD) + bus.number("MW Shunt G", 0));
            network.add(new Bus(bus.text(BUS_ID), loadMw), bus.place());
        }
        ComponentTable branches = new ComponentTable(files.require(Part.LINES), options, found.faults, FROM)
                .require("UID", FROM, TO, "X", "Cont Rating");
        for (Component row : branches.components("X", "Cont Rating", "STE Rating", "Tr Ratio")) {
            double maxMw = row.number("Cont Rating");
            Line stated = new Line(
                    row.text("UID"),
                    row.text(FROM),
                    row.text(TO),
                    row.number("X"),
                    maxMw,
                    row.number("STE Rating", maxMw),
                    0);
            network.add(NetworkFound.branch(stated, row.number("Tr Ratio", 0)), row.place());
        }
        found.notes.add("A line's limit is its Cont Rating, and after an outage its STE Rating.");
        buses.noteUnused(found.notes, heading -> false);
        branches.noteUnused(found.notes, heading -> false);
        Source dcBranches = files.find(Part.LINKS);
        if (dcBranches != null) {
            ComponentTable links =
                    new ComponentTable(dcBranches, options, found.faults, FROM).require("UID", FROM, TO, MW_LOAD);
            for (Component row : links.components(MW_LOAD)) {
                double mw = Math.abs(row.number(MW_LOAD));
                network.add(new Link(row.text("UID"), row.text(FROM), row.text(TO), 0 - mw, mw), row.place());
                found.remark("A DC branch is a lossless link, up to its MW Load both ways", row.id());
            }
        }
        found.network = network;
    }
}
