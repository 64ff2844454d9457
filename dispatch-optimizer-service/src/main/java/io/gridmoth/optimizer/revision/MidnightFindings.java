package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Finding;
import io.gridmoth.model.Message;
import io.gridmoth.optimizer.day.DayStatus;

/** What a revision says about the day after it. */
final class MidnightFindings {
    static final String BEGUN = "NEXT_DAY_BEGUN";

    private MidnightFindings() {}

    static Finding assumed() {
        return new Finding("NEXT_DAY_ASSUMED", null, DayStatus.NEXT_DAY_ASSUMED);
    }

    static Finding unused(String reason) {
        return new Finding("NEXT_DAY_UNUSED", null, "The next day is not in view. " + reason);
    }

    /** @param period of the case that runs on into the next day */
    static Finding shortAhead(int period) {
        return new Finding(
                "NEXT_DAY_SHORT",
                null,
                Message.of(
                        "With its present inputs the next day misses its demand or its reserve, first in {}.",
                        Message.period(period)));
    }

    static Finding begun() {
        return new Finding(BEGUN, null, "The next day has begun from this day's end, so the schedule stays as it was.");
    }
}
