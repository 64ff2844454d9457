package io.gridmoth.optimizer.day;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the log held about the day after a day. Only users' writes to it make the earlier day due, never its revisions
 * or the fleets that are published again because of them, so two days cannot keep triggering each other.
 */
public record NextDay(List<Entry> entries) {
    public DayForecast forecast() {
        return DayForecast.of(entries);
    }

    public List<Entry> fleets() {
        return of(Kind.FLEET).filter(entry -> !entry.isRemoval()).toList();
    }

    public @Nullable Entry revision() {
        return of(Kind.REVISION).findAny().orElse(null);
    }

    /** How many of its periods its newest revision has frozen. */
    public int frozenPeriods() {
        return Basis.of(revision()).frozenPeriods();
    }

    Basis.Next basis() {
        long digest = 0;
        for (Entry fleet : of(Kind.FLEET).toList()) {
            digest = (digest * 1_000_003 + fleet.version()) % 1_000_000_000_039L;
        }
        return new Basis.Next(position(Kind.FORECAST), position(Kind.FLEET), digest);
    }

    /**
     * @param seen null for a revision that an earlier release made. Writes that this day's own revision reflects are
     *     then taken as seen, or an upgrade would solve every stored day again
     */
    Stream<Entry> writesSince(Basis.@Nullable Next seen) {
        Basis own = Basis.of(revision());
        long forecast = seen == null ? own.position(Kind.FORECAST) : seen.forecastPosition();
        long fleets = seen == null ? own.position(Kind.FLEET) : seen.fleetPosition();
        boolean sameVersions = seen != null && seen.fleetVersions() == basis().fleetVersions();
        return Stream.concat(
                of(Kind.FORECAST).filter(entry -> entry.position() > forecast),
                of(Kind.FLEET).filter(entry -> entry.position() > fleets && !sameVersions));
    }

    /** @param fleetsBefore the day before's, of which one that runs past midnight stands in for its namesake here */
    ObjectNode versions(List<Entry> fleetsBefore) {
        ObjectNode json = Json.object().put("forecast", forecast().version());
        ObjectNode fleets = json.putObject("fleets");
        fleets().forEach(fleet -> fleets.put(fleet.key().id(), fleet.version()));
        for (Entry fleet : fleetsBefore) {
            JsonNode version = versionAhead(fleet);
            if (version.asLong() > 0) {
                fleets.set(fleet.key().id(), version);
            } else if (version.isNumber()) {
                fleets.remove(fleet.key().id());
            }
        }
        return json;
    }

    /** Missing unless the fleet runs past midnight. */
    static JsonNode versionAhead(Entry fleet) {
        return FleetRecord.isOfSessions(fleet)
                ? fleet.event().payload().tree("/ahead/nextVersion")
                : MissingNode.getInstance();
    }

    private long position(Kind kind) {
        return of(kind).mapToLong(Entry::position).max().orElse(0);
    }

    private Stream<Entry> of(Kind kind) {
        return entries.stream().filter(entry -> entry.key().kind() == kind);
    }
}
