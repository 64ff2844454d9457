package io.gridmoth.events.documents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.Schedule;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The document of a revision's record.
 *
 * @param schedule the revision as it is served
 * @param problem the case that it solved; a missing node if every period was frozen
 * @param carry what is not served: the look-ahead, and what the optimizer needs to make the next revision
 */
public record RevisionRecord(JsonNode schedule, JsonNode problem, JsonNode carry) {
    private static final String BASIS = "/schedule/lookAhead/basis";
    private static final String REPEATED = "repeated";

    public static RevisionRecord of(Entry entry) {
        JsonNode tree = entry.tree();
        return new RevisionRecord(tree.path("schedule"), tree.path("case"), tree.path("carry"));
    }

    /** The key under which a mirror has a day's newest revision. */
    public static Key newest(String system, LocalDate date) {
        return Key.of(system, date, Kind.REVISION);
    }

    /** A key that no other record has, not even another replica's try at the same number. */
    public static Key uniqueKey(String system, LocalDate date, long revision) {
        return new Key(system, date, Kind.REVISION, revision + "-" + UUID.randomUUID());
    }

    /** A served schedule's mismatch of power: by bus where it has that, since one's surplus hides another's lack. */
    public static List<JsonNode> powerShortfalls(JsonNode schedule) {
        JsonNode total = schedule.at("/shortfall/powerMw");
        List<JsonNode> rows = schedule.at("/shortfall/busMw").valueStream().collect(Collectors.toList());
        // Periods that were frozen before the system had a network have a total alone.
        ArrayNode unplaced = JsonNodeFactory.instance.arrayNode();
        for (int t = 0; t < total.size(); t++) {
            int period = t;
            boolean placed = rows.stream().anyMatch(row -> row.path(period).asDouble() != 0);
            unplaced.add(placed ? 0 : total.path(t).asDouble());
        }
        rows.add(unplaced);
        return rows;
    }

    /** Whether the periods that a revision looked ahead to were a copy of its own day, for want of the next day's. */
    public static boolean repeatsToday(Entry revision) {
        return REPEATED.equals(revision.event().payload().tree(BASIS).asText());
    }

    public boolean repeatsToday() {
        return REPEATED.equals(schedule.at("/lookAhead/basis").asText());
    }

    /**
     * What it expected of the periods after midnight; null if it solved none. Lines have no flows in it, and only the
     * fleets' buses have prices.
     */
    public @Nullable Schedule lookAhead() {
        return carry.has("ahead") ? ScheduleJson.read(carry.path("ahead")) : null;
    }

    /** The whole day, followed by its look-ahead if it has one. The totals and the findings are the day's. */
    public Schedule withLookAhead() {
        Schedule day = ScheduleJson.read(schedule);
        Schedule ahead = lookAhead();
        return ahead == null
                ? day
                : day.followedBy(ahead, day.periods()).toBuilder()
                        .status(day.status())
                        .totals(day.totals())
                        .findings(day.findings())
                        .savings(day.savings())
                        .build();
    }

    public ObjectNode write() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.set("schedule", schedule);
        if (!problem.isMissingNode()) {
            json.set("case", problem);
        }
        return json.set("carry", carry);
    }
}
