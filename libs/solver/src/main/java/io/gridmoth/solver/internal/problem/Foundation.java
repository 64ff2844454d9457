package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.internal.network.Grid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all variants of an {@link IndexedProblem} share, whatever the units' states and the rows that are watched. */
final class Foundation {
    /** The case as given, and with each group as a fleet of its own. */
    final DispatchCase given;

    final DispatchCase source;
    final Scaling scale;
    final Store[] stores;
    final List<Connection> fleets;
    final LossFormula losses;
    final Slopes slopes;

    // These are null without a network, and the last also until the buses may fall short.
    final @Nullable Grid grid;
    final @Nullable Injections injections;
    final @Nullable IslandBalance islands;
    final @Nullable BusShortfalls shortfalls;

    final Map<Limit.Kind, Limit.Source> limits = new LinkedHashMap<>();
    final List<Limit> connectionLimits;

    Foundation(DispatchCase given, DispatchCase source, Scaling scale, @Nullable Grid grid, Unit[] units) {
        this.given = given;
        this.source = source;
        this.scale = scale;
        this.grid = grid;
        int periods = source.periods();
        stores = new Store[source.fleets().size()];
        for (int f = 0; f < stores.length; f++) {
            Fleet fleet = source.fleets().get(f);
            stores[f] = new Store(fleet, source, scale, Supplies.busOf(grid, fleet.bus()));
        }
        fleets = Connection.of(given, scale);
        losses = new LossFormula(source.system().losses(), scale.power());
        slopes = Slopes.of(units, stores);
        ConnectionLimits connections =
                stores.length == 0 ? null : new ConnectionLimits(fleets, units.length, stores, scale);
        connectionLimits = connections == null ? List.of() : connections.limits();
        if (connections != null && !connectionLimits.isEmpty()) {
            limits.put(Limit.Kind.CONNECTION, connections);
        }
        boolean sheds = units.length > 0 && units[units.length - 1].role.isShortfall();
        injections = grid == null ? null : new Injections(grid, units, stores);
        islands = injections == null
                ? null
                : IslandBalance.of(injections, periods, sheds ? Coupling.Priority.LIMIT : Coupling.Priority.MISMATCH);
        shortfalls = injections == null || !sheds
                ? null
                : new BusShortfalls(injections, units, stores, fleets, toleranceMw() / 2);
        if (injections != null) {
            limits.put(Limit.Kind.LINE, new LineLimits(injections, scale));
        }
        if (shortfalls != null) {
            limits.put(Limit.Kind.BUS_SHORTFALL, shortfalls);
        }
    }

    /** Just inside the verifier's tolerance. */
    double toleranceMw() {
        return 0.9 * Verifier.TOLERANCE_MW * Math.min(1, scale.power());
    }
}
