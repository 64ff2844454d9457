package io.gridmoth.events.documents;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.model.PowerSystem;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The systems in the mirror, each parsed once per version. */
@Singleton
public final class Systems {
    /** A system as one write left it. */
    public record Version(Entry entry, SystemDocument document) {
        public PowerSystem system() {
            return document.system();
        }

        public SystemDay day(LocalDate date) {
            return SystemDay.of(document.system(), date);
        }
    }

    private final Map<String, Version> parsed = new ConcurrentHashMap<>();
    private final Mirror mirror;

    public Systems(Mirror mirror) {
        this.mirror = mirror;
    }

    public static Key key(String system) {
        return Key.of(system, null, Kind.SYSTEM);
    }

    /** @throws InvalidInputException if something other than Gridmoth wrote an invalid system to the log */
    public @Nullable Version find(String system) {
        Entry entry = mirror.get(key(system));
        if (entry == null || entry.isRemoval()) {
            parsed.remove(system);
            return null;
        }
        Version known = parsed.get(system);
        if (known == null || known.entry().position() != entry.position()) {
            known = new Version(entry, SystemJson.read(entry.tree()));
            parsed.put(system, known);
        }
        return known;
    }
}
