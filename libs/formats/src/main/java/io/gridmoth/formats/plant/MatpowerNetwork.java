package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.MatlabMatrices.MatrixRow;
import io.gridmoth.model.Bus;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The network of a MATPOWER case, as its DC model has it. Columns count from 1. */
final class MatpowerNetwork {
    private static final int FROM = 1;
    private static final int TO = 2;
    private static final int X = 4;
    private static final int RATE_A = 6;
    private static final int RATE_C = 8;
    private static final int TAP = 9;
    private static final int SHIFT = 10;
    private static final int BRANCH_STATUS = 11;
    private static final int ANGLE_MIN = 12;
    private static final int ANGLE_MAX = 13;
    private static final int DC_STATUS = 3;
    private static final int DC_PMIN = 10;
    private static final int DC_PMAX = 11;
    private static final int LOSS_0 = 16;
    private static final int LOSS_1 = 17;

    private final MatlabMatrices file;
    private final UnitsFound found;
    private final NetworkFound network = new NetworkFound();
    private final Set<Double> isolated = new HashSet<>();

    MatpowerNetwork(MatlabMatrices file, UnitsFound found) {
        this.file = file;
        this.found = found;
    }

    static String busId(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "";
    }

    /** Returns the numbers of the isolated buses. */
    Set<Double> read() {
        network.baseMva = file.baseMva();
        List<MatrixRow> buses = file.rows("bus");
        for (MatrixRow bus : buses) {
            if (bus.has(
                    buses.get(0), "bus", found.faults, 1, MatpowerCase.BUS_TYPE, MatpowerCase.PD, MatpowerCase.GS)) {
                bus(bus);
            }
        }
        List<MatrixRow> branches = file.rows("branch");
        for (int i = 0; i < branches.size(); i++) {
            if (branches.get(i)
                    .has(
                            branches.get(0),
                            "branch",
                            found.faults,
                            FROM,
                            TO,
                            X,
                            RATE_A,
                            RATE_C,
                            TAP,
                            SHIFT,
                            BRANCH_STATUS)) {
                branch("L" + (i + 1), branches.get(i));
            }
        }
        List<MatrixRow> dcLines = file.optionalRows("dcline");
        for (int i = 0; i < dcLines.size(); i++) {
            if (dcLines.get(i).has(dcLines.get(0), "dcline", found.faults, FROM, TO, DC_STATUS, DC_PMIN, DC_PMAX)) {
                dcLine("DC" + (i + 1), dcLines.get(i));
            }
        }
        found.notes.add("The network is the lossless DC model: resistance, voltages and reactive power are left out.");
        found.network = network;
        return isolated;
    }

    private void bus(MatrixRow row) {
        String id = busId(row.at(1));
        if (row.at(MatpowerCase.BUS_TYPE) == MatpowerCase.ISOLATED) {
            isolated.add(row.at(1));
            found.remark("Left out isolated buses, with their load", id);
        } else {
            network.add(
                    new Bus(id, UnitRow.rounded(row.at(MatpowerCase.PD) + row.at(MatpowerCase.GS))), place(row, id));
        }
    }

    private void branch(String id, MatrixRow row) {
        if (isInService(id, row, BRANCH_STATUS)) {
            Line stated = new Line(
                    id,
                    busId(row.at(FROM)),
                    busId(row.at(TO)),
                    row.at(X),
                    row.at(RATE_A),
                    row.at(RATE_C),
                    row.at(SHIFT));
            network.add(NetworkFound.branch(stated, row.at(TAP)), place(row, id));
            if (limitsAngle(row.at(ANGLE_MIN)) || limitsAngle(row.at(ANGLE_MAX))) {
                found.remark("Left out the limit on the angle across", id);
            }
        }
    }

    private void dcLine(String id, MatrixRow row) {
        if (isInService(id, row, DC_STATUS)) {
            network.add(
                    new Link(id, busId(row.at(FROM)), busId(row.at(TO)), row.at(DC_PMIN), row.at(DC_PMAX)),
                    place(row, id));
            if (Math.abs(row.at(LOSS_0)) > 0 || Math.abs(row.at(LOSS_1)) > 0) {
                found.remark("A link has no losses, so left out those of", id);
            }
        }
    }

    private boolean isInService(String id, MatrixRow row, int status) {
        boolean inService = row.at(status) > 0 && !isolated.contains(row.at(FROM)) && !isolated.contains(row.at(TO));
        if (!inService) {
            found.remark("Left out the lines that are out of service", id);
        }
        return inService;
    }

    private static boolean limitsAngle(double degrees) {
        return degrees != 0 && Math.abs(degrees) < 180;
    }

    private static String place(MatrixRow row, String id) {
        return "line " + row.line() + " (" + id + ")";
    }
}
