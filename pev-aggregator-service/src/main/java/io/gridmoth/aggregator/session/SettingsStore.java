package io.gridmoth.aggregator.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.IdenticalWriteGate;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.InvalidInputException;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Each fleet's settings: the newest whole ones, overlaid with the parts that were written after them. A key's id is the
 * fleet, a slash and a part's field names, so that writes to different fields never overwrite each other.
 */
@Singleton
public final class SettingsStore {
    private static final Logger LOG = Logger.getLogger(SettingsStore.class);

    /** Settings, with the newest write in them, which is null if they were never written. */
    public record Stored(
            ChargingSettings settings, @Nullable Entry newestWrite) {
        public long version() {
            return newestWrite == null ? 0 : newestWrite.version();
        }
    }

    private final IdenticalWriteGate identicalWrites = new IdenticalWriteGate();
    private final Mirror mirror;
    private final EventLog log;
    private final Systems systems;

    public SettingsStore(Mirror mirror, EventLog log, Systems systems) {
        this.mirror = mirror;
        this.log = log;
        this.systems = systems;
    }

    public Stored get(String system, String fleet) {
        Stored stored = new Stored(ChargingSettings.read(Json.object()), null);
        List<Entry> writes = mirror.entries(system, null, Kind.SETTINGS).stream()
                .filter(entry -> SessionIndex.fleetOf(entry.key()).equals(fleet))
                .sorted(Comparator.comparingLong(Entry::position))
                .toList();
        for (Entry write : writes) {
            try {
                boolean whole = write.key().id().endsWith("/");
                stored = new Stored(whole ? ChargingSettings.read(write.tree()) : overlay(stored, write.tree()), write);
            } catch (InvalidInputException e) {
                LOG.warnf("The settings in %s are passed over: %s", write.key(), e.getMessage());
            }
        }
        return stored;
    }

    /** Replaces all the settings, and returns their version. */
    public long replace(String system, String fleet, JsonNode document, Instant asOf) {
        ChargingSettings settings = ChargingSettings.read(document);
        return identicalWrites.inTurn(List.of(system, fleet, settings), () -> {
            mirror.catchUp(system);
            Stored present = get(system, fleet);
            requireFit(system, settings);
            return present.version() > 0 && present.settings().equals(settings)
                    ? present.version()
                    : log.append(Event.of(key(system, fleet, ""), settings.json(), asOf));
        });
    }

    /**
     * Changes the fields of a part, which may be empty. The caller has caught the mirror up.
     *
     * @return the version of the settings
     * @throws InvalidInputException if the result does not fit the system, even where nothing changes
     */
    public long change(String system, String fleet, ObjectNode part, Instant asOf) {
        Stored present = get(system, fleet);
        ChargingSettings settings = overlay(present, part);
        requireFit(system, settings);
        String fields = part.propertyStream().map(Map.Entry::getKey).sorted().collect(Collectors.joining(","));
        return present.settings().equals(settings)
                ? present.version()
                : log.append(Event.of(key(system, fleet, fields), part, asOf));
    }

    private void requireFit(String system, ChargingSettings settings) {
        Systems.Version known = systems.find(system);
        if (known != null) {
            settings.requireBusIn(known.system());
        }
    }

    private static ChargingSettings overlay(Stored present, JsonNode part) {
        ObjectNode document = present.settings().json();
        part.forEachEntry(document::set);
        return ChargingSettings.read(document);
    }

    private static Key key(String system, String fleet, String fields) {
        return new Key(system, null, Kind.SETTINGS, fleet + "/" + fields);
    }
}
