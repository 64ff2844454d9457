package io.gridmoth.events.log;

import java.util.Locale;

/** What a record is about. Its name is part of the record's key and of its CloudEvents type. */
public enum Kind {
    SYSTEM(Topic.SYSTEMS),
    TELEMETRY(Topic.TELEMETRY),
    /** A request to solve a day again. */
    REQUEST(Topic.TELEMETRY),
    /** A whole forecast if the key has no id, and otherwise the part that the id names. */
    FORECAST(Topic.FORECASTS),
    FLEET(Topic.FLEETS),
    /** Charging sessions share the fleets' topic, so that their versions and the fleets' are one sequence. */
    SESSIONS(Topic.FLEETS),
    /** What holds for a fleet of sessions on every day, such as its connection limit. */
    SETTINGS(Topic.FLEETS),
    PLANS(Topic.PLANS),
    REVISION(Topic.SCHEDULES),
    /** Why a day has no revision for its present inputs. */
    STATUS(Topic.SCHEDULES);

    private final Topic topic;

    Kind(Topic topic) {
        this.topic = topic;
    }

    public Topic topic() {
        return topic;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String type(boolean removal) {
        return "io.gridmoth." + label() + (removal ? ".removed" : "") + ".v1";
    }
}
