package io.gridmoth.optimizer.metrics;

import io.micrometer.core.instrument.Tags;

/** One value of one gauge. */
record Figure(Gauge gauge, Tags tags, double value) {
    enum Gauge {
        REVISION("schedule.revision", "The number of the day's newest revision; 0 before the first"),
        DAY_START("day.start.timestamp.seconds", "When the day begins"),
        OUT_OF_DATE("schedule.outdated", "1 if the newest revision does not reflect the present inputs"),
        AGE("schedule.age.seconds", "The time since the newest revision was made"),
        COST("schedule.cost", "The day's cost, in the unit of the cost curves"),
        EMISSION("schedule.emission", "The day's emission, in the unit of the emission curves"),
        GAP("schedule.gap.ratio", "How far the objective may lie above the best possible"),
        SHORTFALL("schedule.shortfall.joules", "The day's mismatch between demand and supply"),
        SHORTFALL_END(
                "schedule.shortfall.end.timestamp.seconds", "When the last period with a mismatch ends; 0 if none"),
        CURTAILMENT("schedule.curtailment.joules", "Renewable energy that is available and not used"),
        FLEET_ENERGY("schedule.fleet.energy.joules", "The energy that the fleets exchange with the grid"),
        UNITS_ON("schedule.units.on", "The fewest and the most units with a commitment that are on at once"),
        STARTS("schedule.starts", "The day's starts of units"),
        START_COST("schedule.start.cost", "The part of the day's cost that pays for starts"),
        RESERVE("schedule.reserve.watts", "Spinning reserve in the period that lacks most, or else requires most"),
        RESERVE_SHORTFALL_END(
                "schedule.reserve.shortfall.end.timestamp.seconds",
                "When the last period that lacks reserve ends; 0 if none"),
        MARKET_ENERGY("schedule.market.energy.joules", "The energy that is bought and sold"),
        MARKET_COST("schedule.market.cost", "What the purchases cost, less what the sales earn"),
        LINE_LOADING("schedule.line.loading.ratio", "The highest share of its limit, for the lines nearest theirs"),
        LINES_AT_LIMIT("schedule.lines.congested", "The lines and links that reach their limit in some period"),
        CONGESTION_END(
                "schedule.congestion.end.timestamp.seconds",
                "When the last period ends in which a line is at its limit or the buses' prices differ; 0 if none"),
        PRICE_SPREAD("schedule.price.spread", "The largest difference between two buses' prices in one period");

        private final String name;
        private final String description;

        Gauge(String name, String description) {
            this.name = name;
            this.description = description;
        }

        String meterName() {
            return "gridmoth." + name;
        }

        String description() {
            return description;
        }
    }

    Figure(Gauge gauge, double value, String... tags) {
        this(gauge, Tags.of(tags), value);
    }

    Figure tagged(Tags more) {
        return new Figure(gauge, tags.and(more), value);
    }
}
