package io.gridmoth.aggregator.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Payload;
import io.gridmoth.vehicles.Session;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FleetSessionsTest {
    private static final LocalDate DAY = LocalDate.of(2026, 6, 10);

    private final FleetSessions fleetSessions = new FleetSessions(ZoneOffset.UTC);
    private final List<Entry> log = new ArrayList<>();

    private static Instant at(int hour) {
        return DAY.atStartOfDay(ZoneOffset.UTC).plusHours(hour).toInstant();
    }

    private static Session car(String id, int arrives, int leaves) {
        return Session.charging(id, at(arrives), at(leaves), 10, 11);
    }

    private Entry write(int hour, Payload payload) {
        Entry entry = new Entry(Event.of(SessionIndex.newKey("s", "f"), payload, at(hour)), log.size() + 1, at(hour));
        log.add(entry);
        assertThat(fleetSessions.follow(entry.key(), entry)).isTrue();
        return entry;
    }

    private Entry write(int hour, Session... sessions) {
        return write(hour, new SessionWrite(List.of(sessions), List.of()).payload());
    }

    @Test
    void aSessionThatMovesChangesTheDayThatItLeavesToo() {
        write(0, car("a", 8, 16), car("b", 8, 16));
        write(1, car("a", 32, 40));

        assertThat(fleetSessions.sessions(DAY, 0)).containsExactly(car("b", 8, 16));
        assertThat(fleetSessions.sessions(DAY.plusDays(1), 0)).containsExactly(car("a", 32, 40));
        assertThat(fleetSessions.version(DAY)).isEqualTo(2);
        assertThat(fleetSessions.writesAfter(DAY, 2)).isEmpty();
    }

    @Test
    void aWriteDuringAStayIsNotForItsEarlierDaysButAStudyIs() {
        write(26, car("a", 18, 31));
        assertThat(fleetSessions.ownWritesAfter(DAY, 0)).isEmpty();
        assertThat(fleetSessions.ownWritesAfter(DAY.plusDays(1), 0)).hasSize(1);

        write(50, car("b", 18, 31));
        assertThat(fleetSessions.ownWritesAfter(DAY, 1)).hasSize(1);
    }

    @Test
    void writesExpireOldestFirstAndOnlyWithTheirDays() {
        Entry first = write(0, car("a", 8, 16), car("b", 8, 16));
        Entry second = write(1, car("a", 32, 40));
        Entry third = write(2, car("c", 56, 60));

        assertThat(fleetSessions.expired(at(1), date -> false)).containsExactly(first);
        assertThat(fleetSessions.expired(at(9), DAY.plusDays(1)::equals)).containsExactly(first);
        assertThat(fleetSessions.expired(at(9), DAY::equals)).isEmpty();
        assertThat(fleetSessions.follow(third.key(), null)).isFalse();
        assertThat(fleetSessions.follow(first.key(), null)).isTrue();
        assertThat(fleetSessions.find("b")).isNull();
        assertThat(fleetSessions.find("a").version()).isEqualTo(2);
        fleetSessions.follow(second.key(), null);
        assertThat(fleetSessions.days()).containsExactly(DAY.plusDays(2));
    }

    @Test
    void aDamagedWriteIsPassedOverWhole() {
        SplittableRandom random = new SplittableRandom(3);
        List<String> values = List.of("null", "-1", "1e308", "\"\"", "[]", "{}", "9223372036854775807", "0", "7");
        for (int i = 0; i < 60; i++) {
            String[] fields = {"\"a\"", "1781078400000", "1781107200000", "10", "11", "0", "60", "5", "0", "1", "1"};
            fields[random.nextInt(fields.length)] = values.get(random.nextInt(values.size()));
            String json = "{\"formatVersion\": 1, \"sessions\": [[" + String.join(",", fields) + "]]}";

            write(0, Payload.ofJson(json.getBytes(StandardCharsets.UTF_8)));

            assertThat(fleetSessions.sessions(DAY, 0))
                    .allMatch(session -> session.faults().isEmpty());
        }
        assertThat(fleetSessions.days()).containsExactly(DAY);
    }
}
