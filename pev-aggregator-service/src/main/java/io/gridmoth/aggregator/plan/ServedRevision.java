package io.gridmoth.aggregator.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.model.Schedule;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.GivingWay;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;

/**
 * A day's newest revision, as far as plans depend on it.
 *
 * @param schedule of the day and its look-ahead
 * @param repeatsToday whether the look-ahead was a copy of the day, for want of the next day's inputs
 */
record ServedRevision(
        long revision,
        Instant asOf,
        DayGrid grid,
        int frozenPeriods,
        JsonNode inputs,
        Schedule schedule,
        boolean repeatsToday) {
    static ServedRevision of(Entry entry) {
        RevisionRecord record = RevisionRecord.of(entry);
        JsonNode json = record.schedule();
        DayGrid grid = DayGrid.of(
                Objects.requireNonNull(entry.key().date()),
                ZoneId.of(json.path("timeZone").asText()),
                json.path("periodMinutes").asInt());
        return new ServedRevision(
                entry.version(),
                entry.event().asOf(),
                grid,
                json.path("frozenPeriods").asInt(),
                json.path("inputs"),
                record.withLookAhead(),
                record.repeatsToday());
    }

    /** Takes no decoding of the rest. */
    static int frozenPeriodsOf(Entry entry) {
        return entry.event().payload().tree("/schedule/frozenPeriods").asInt();
    }

    int periodsAhead() {
        return schedule.periods() - grid.periods();
    }

    boolean solvedNoPeriod() {
        return frozenPeriods == schedule.periods();
    }

    boolean gaveWay() {
        return schedule.findings().stream().anyMatch(finding -> finding.code().equals(GivingWay.CODE));
    }

    long forecastVersion() {
        return inputs.path("forecast").asLong();
    }

    /** 0 if the next day's forecast was not in view. */
    long nextForecastVersion() {
        return inputs.at("/next/forecast").asLong();
    }
}
