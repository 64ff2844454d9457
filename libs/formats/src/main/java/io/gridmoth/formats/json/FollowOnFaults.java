package io.gridmoth.formats.json;

import io.gridmoth.model.Fault;
import io.gridmoth.model.FieldPath;
import io.gridmoth.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Adds to a reader's faults those that validation finds in the parts which were read soundly. */
final class FollowOnFaults {
    private static final List<FieldPath> SETTINGS =
            List.of(FieldPath.ROOT.field("objective"), FieldPath.ROOT.field("solver"));

    private FollowOnFaults() {}

    static List<Fault> merge(List<Fault> unread, Runnable validation) {
        List<Fault> all = new ArrayList<>(unread);
        List<FieldPath> damaged = unread.stream().map(FollowOnFaults::part).toList();
        try {
            validation.run();
        } catch (InvalidInputException e) {
            for (Fault fault : e.faults()) {
                if (damaged.stream().noneMatch(path(fault)::isWithin)) {
                    all.add(fault);
                }
            }
        }
        return all;
    }

    /** The asset, scenario, series or setting that a fault lies in; or everything, for a fault above those. */
    private static FieldPath part(Fault fault) {
        FieldPath path = path(fault);
        FieldPath part = SETTINGS.stream().anyMatch(path::isWithin) ? path : FieldPath.ROOT;
        for (FieldPath at = path, list = at.parent(); list != null; at = list, list = at.parent()) {
            if (at.index() >= 0) {
                boolean series = list.name().endsWith("Mw") || list.name().endsWith("Mwh");
                part = series ? list : at;
            }
        }
        return part;
    }

    private static FieldPath path(Fault fault) {
        return Objects.requireNonNullElse(fault.path(), FieldPath.ROOT);
    }
}
