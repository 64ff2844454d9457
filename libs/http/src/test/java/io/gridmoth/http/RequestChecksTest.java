package io.gridmoth.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.model.InvalidInputException;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestChecksTest {
    @ParameterizedTest
    @CsvSource({
        "localhost:8080, , true",
        "127.0.0.1:8080, http://127.0.0.1:8080, true",
        "[::1]:8080, , true",
        "localhost.example.org, , false",
        "127.0.0.1.example.org, , false",
        "localhost:8080, http://localhost:3000, false",
        "localhost:8080, null, false",
        ", , false"
    })
    void knowsARequestFromThisMachinesOwnPages(String host, String origin, boolean local) {
        assertThat(RequestGuardFilter.isLocal(host, origin)).isEqualTo(local);
    }

    @Test
    void takesAnOffsetWhosePlusWasNotEscaped() {
        assertThat(Parameters.asOf("2026-05-01T12:00:00 02:00")).isEqualTo("2026-05-01T10:00:00Z");
    }

    @Test
    void aDamagedParameterIsReadOrRefusedByName() {
        Map<String, Consumer<String>> readers = Map.of(
                "2026-05-01T12:00:00+02:00",
                        text -> Parameters.asOf(text).plusSeconds(86_400).toEpochMilli(),
                "2026-05-01",
                        text -> Key.parse(Key.of("a", Parameters.date(text), Kind.FORECAST)
                                .toString()),
                "123456789012345678", text -> Parameters.whole("after", text, 0, 0, Long.MAX_VALUE),
                "north",
                        text -> Key.parse(Key.of(Parameters.system(text), null, Kind.SYSTEM)
                                .toString()),
                "cars", text -> Key.parse(new Key("a", null, Kind.PLANS, Parameters.id("fleet", text)).toString()));
        readers.forEach((sound, reader) -> {
            SplittableRandom random = new SplittableRandom(1);
            for (int run = 0; run < 2000; run++) {
                StringBuilder text = new StringBuilder(sound);
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), String.valueOf((char) random.nextInt(160)));
                try {
                    reader.accept(text.toString());
                } catch (InvalidInputException e) {
                    assertThat(e.faults().get(0).place()).isNotEmpty();
                }
            }
        });
    }
}
