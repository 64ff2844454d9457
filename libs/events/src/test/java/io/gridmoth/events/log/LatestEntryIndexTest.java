package io.gridmoth.events.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.formats.json.Json;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LatestEntryIndexTest {
    private static final LocalDate DATE = LocalDate.parse("2026-05-01");
    private static final Instant NOON = Instant.parse("2026-05-01T12:00:00Z");
    private static final Key FLEET = new Key("a", DATE, Kind.FLEET, "cars");

    private final LatestEntryIndex index = new LatestEntryIndex();

    @Test
    void theFirstOfTwoRevisionsWithOneNumberWins() {
        Entry first = entry(revision("2-x").withVersion(2), 5);
        index.put(first);

        assertThat(index.put(entry(revision("2-y").withVersion(2), 6))).isFalse();
        assertThat(index.get(Key.of("a", DATE, Kind.REVISION))).isEqualTo(first);
        assertThat(index.shadowed()).isEmpty();
    }

    @Test
    void releasingAnOlderRevisionLeavesTheNewest() {
        index.put(entry(revision("1-x").withVersion(1), 1));
        index.put(entry(revision("2-x").withVersion(2), 2));

        assertThat(index.erase(revision("1-x").key(), 3)).isFalse();
        assertThat(index.size()).isEqualTo(1);
    }

    @Test
    void aRemovedDayIsNumberedFromOneAgain() {
        index.put(entry(revision("7-x").withVersion(7), 1));
        index.put(entry(Event.removalOf(revision("8-x").key(), NOON).withVersion(8), 2));

        assertThat(index.size()).isZero();
        assertThat(index.put(entry(revision("1-y").withVersion(1), 3))).isTrue();
    }

    @Test
    void aTombstoneSparesTheWriteThatItOvertook() {
        index.put(entry(fleet(NOON), 1));
        Entry racing = entry(fleet(NOON), 2);
        index.put(racing);

        assertThat(index.erase(FLEET, 1)).isFalse();
        assertThat(index.shadowed()).containsExactly(racing);
        assertThat(index.put(racing)).as("its copy is no change").isFalse();
        assertThat(index.shadowed()).isEmpty();
    }

    @Test
    void aDerivedRecordLosesToANewerVersionAndReplacesAnEqualOne() {
        index.put(entry(fleet(NOON).withVersion(10), 11));

        assertThat(index.put(entry(fleet(NOON).withVersion(9), 12))).isFalse();
        assertThat(index.put(entry(fleet(NOON).withVersion(10), 13))).isTrue();
    }

    @Test
    void remembersTheLatestAsOfOfTheWritesThatWereReplaced() {
        index.put(entry(fleet(NOON.plusSeconds(7200)), 1));
        index.put(entry(fleet(NOON.plusSeconds(3600)), 2));
        index.put(entry(fleet(NOON), 3));

        assertThat(index.get(FLEET).asOfsAfter(0)).contains(NOON.plusSeconds(7200));
        assertThat(index.get(FLEET).asOfsAfter(1)).containsOnly(NOON, NOON.plusSeconds(3600));
        assertThat(index.get(FLEET).asOfsAfter(2)).containsOnly(NOON);
    }

    @Test
    void keepsApartSystemsWhoseIdsBeginAlike() {
        List<String> ids = List.of("a", "a-1", "a.b", "a0", "ab");
        ids.forEach(id -> index.put(entry(Event.of(Key.of(id, null, Kind.SYSTEM), Json.object(), NOON), 1)));

        assertThat(index.systems()).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(index.under("a/")).hasSize(1);
    }

    /** A record of the log: an entry, or a tombstone meant for a position. */
    private record Written(Key key, Entry entry, long erases) {
        void applyTo(LatestEntryIndex reader) {
            if (entry == null) {
                reader.erase(key, erases);
            } else {
                reader.put(entry);
            }
        }
    }

    @Test
    void afterItsRepairsACompactedLogGivesTheSameEntries() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            LatestEntryIndex live = new LatestEntryIndex();
            List<Written> log = new ArrayList<>();
            for (int position = 1; position <= 40; position++) {
                Key key = new Key("a", DATE, Kind.FLEET, "f" + random.nextInt(4));
                Event event = Event.of(key, Json.object(), NOON);
                long earlier = Math.max(0, position - 1 - random.nextInt(8));
                Written record = switch (random.nextInt(3)) {
                    case 0 -> new Written(key, entry(event, position), 0);
                    case 1 -> new Written(key, entry(event.withVersion(earlier), position), 0);
                    default -> new Written(key, null, earlier);
                };
                log.add(record);
                record.applyTo(live);
            }
            live.shadowed().forEach(entry -> log.add(new Written(entry.key(), entry, 0)));

            Map<Key, Written> compacted = new HashMap<>();
            log.forEach(record -> compacted.put(record.key(), record));
            LatestEntryIndex restarted = new LatestEntryIndex();
            compacted.values().forEach(record -> record.applyTo(restarted));

            assertThat(restarted.under("a/")).as("seed %d", seed).isEqualTo(live.under("a/"));
        }
    }

    private static Event revision(String id) {
        return Event.of(new Key("a", DATE, Kind.REVISION, id), Json.object(), NOON);
    }

    private static Event fleet(Instant asOf) {
        return Event.of(FLEET, Json.object(), asOf);
    }

    private static Entry entry(Event event, long position) {
        return new Entry(event, position, NOON);
    }
}
