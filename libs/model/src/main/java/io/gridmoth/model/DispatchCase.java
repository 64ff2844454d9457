package io.gridmoth.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One problem to solve: a system, a forecast and fleets, with what to minimise and how. */
public record DispatchCase(
        @Nullable String name,
        @Nullable String source,
        PowerSystem system,
        Forecast forecast,
        List<Fleet> fleets,
        Objective objective,
        SolverSettings solver) {
    public DispatchCase {
        fleets = List.copyOf(fleets);
    }

    /** An unnamed case without fleets that minimises cost. */
    public static DispatchCase of(PowerSystem system, Forecast forecast) {
        return new DispatchCase(null, null, system, forecast, List.of(), Objective.COST, SolverSettings.DEFAULT);
    }

    public int periods() {
        return forecast.periods();
    }

    public DispatchCase withSystem(PowerSystem value) {
        return toBuilder().system(value).build();
    }

    public DispatchCase withForecast(Forecast value) {
        return toBuilder().forecast(value).build();
    }

    public DispatchCase withFleets(List<Fleet> value) {
        return toBuilder().fleets(value).build();
    }

    public DispatchCase withObjective(Objective value) {
        return toBuilder().objective(value).build();
    }

    /**
     * This case and then the next forecast and fleets, as one case with this system, objective and solver.
     *
     * <p>A single store that both have goes on with the energy that it has reached: the next {@code initialEnergyMwh}
     * is not used, and each {@code finalEnergyMwh} holds at the end of its own part. Any other fleet is idle outside
     * its own part, and starts as it states. That includes a next fleet that has groups, {@linkplain
     * Fleet#countsFromZero counts from zero}, or differs in efficiency, wear or bus; it gets an id of its own.
     */
    public DispatchCase followedBy(Forecast nextForecast, List<Fleet> nextFleets) {
        HorizonJoin join = new HorizonJoin(periods(), nextForecast.periods());
        return toBuilder()
                .forecast(join.forecast(forecast, nextForecast))
                .fleets(new FleetJoin(join, system.periodHours()).fleets(fleets, nextFleets))
                .build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private @Nullable String name;
        private @Nullable String source;
        private PowerSystem system;
        private Forecast forecast;
        private List<Fleet> fleets;
        private Objective objective;
        private SolverSettings solver;

        private Builder(DispatchCase from) {
            name = from.name;
            source = from.source;
            system = from.system;
            forecast = from.forecast;
            fleets = from.fleets;
            objective = from.objective;
            solver = from.solver;
        }

        public Builder name(@Nullable String value) {
            name = value;
            return this;
        }

        public Builder source(@Nullable String value) {
            source = value;
            return this;
        }

        public Builder system(PowerSystem value) {
            system = value;
            return this;
        }

        public Builder forecast(Forecast value) {
            forecast = value;
            return this;
        }

        public Builder fleets(List<Fleet> value) {
            fleets = value;
            return this;
        }

        public Builder objective(Objective value) {
            objective = value;
            return this;
        }

        public Builder solver(SolverSettings value) {
            solver = value;
            return this;
        }

        public DispatchCase build() {
            return new DispatchCase(name, source, system, forecast, fleets, objective, solver);
        }
    }
}
