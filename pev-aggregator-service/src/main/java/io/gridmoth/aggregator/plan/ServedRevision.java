package io.gridmoth.aggregator.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.Schedule;
import io.gridmoth.vehicles.DayGrid;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;

/** A day's newest revision, as far as plans depend on it. */
record ServedRevision(long revision, Instant asOf, DayGrid grid, int frozenPeriods, String inputs, Schedule schedule) {
    static ServedRevision of(Entry entry) {
        JsonNode json = RevisionRecord.of(entry).schedule();
        Schedule schedule = ScheduleJson.read(json);
        DayGrid grid = DayGrid.of(
                Objects.requireNonNull(entry.key().date()),
                ZoneId.of(json.path("timeZone").asText()),
                json.path("periodMinutes").asInt());
        return new ServedRevision(
                entry.version(),
                entry.event().asOf(),
                grid,
                json.path("frozenPeriods").asInt(),
                json.path("inputs").toString(),
                schedule);
    }
}
