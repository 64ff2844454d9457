package io.gridmoth.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class DispatchTest {
    @Test
    void aJoinFollowsAssetsThatComeGoOrChangeTheirCommitment() {
        Dispatch past = Dispatch.EMPTY.toBuilder()
                .powerMw(Map.of(
                        "gone",
                        Series.of(1, 2, 3),
                        "idle",
                        Series.of(0, 0, 3),
                        "gains",
                        Series.of(0, 5, 5),
                        "loses",
                        Series.of(4, 0, 4)))
                .on(Map.of("loses", Series.of(1, 0, 1)))
                .groupMw(Map.of("F", Map.of("left", Series.of(1, 1, 1), "stays", Series.of(2, 2, 2))))
                .build();
        Dispatch rest = Dispatch.EMPTY.toBuilder()
                .powerMw(Map.of("new", Series.of(7), "gains", Series.of(0), "loses", Series.of(8)))
                .on(Map.of("gains", Series.of(0)))
                .groupMw(Map.of("F", Map.of("stays", Series.of(9))))
                .build();

        assertThat(past.followedBy(rest, 2, 3))
                .isEqualTo(Dispatch.EMPTY.toBuilder()
                        .powerMw(Map.of(
                                "gone",
                                Series.of(1, 2, 0),
                                "new",
                                Series.of(0, 0, 7),
                                "gains",
                                Series.of(0, 5, 0),
                                "loses",
                                Series.of(4, 0, 8)))
                        .on(Map.of("gains", Series.of(0, 1, 0)))
                        .groupMw(Map.of("F", Map.of("stays", Series.of(2, 2, 9))))
                        .build());
    }

    @Test
    void aMixCountsAMissingRowOfReserveAsZeros() {
        Dispatch old = new Dispatch(Map.of("A", Series.of(1, 2)), Map.of(), Map.of());
        Dispatch fresh = old.map(row -> Series.of(3, 4)).toBuilder()
                .reserveMw(Map.of("A", Series.of(5, 6)))
                .build();

        assertThat(old.hasSameRows(fresh)).isTrue();
        assertThat(old.hasSameRows(Dispatch.EMPTY)).isFalse();
        assertThat(old.mix(fresh, new boolean[] {false, true}))
                .isEqualTo(old.toBuilder()
                        .powerMw(Map.of("A", Series.of(1, 4)))
                        .reserveMw(Map.of("A", Series.of(0, 6)))
                        .build());
    }
}
