package io.gridmoth.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridmoth.formats.text.OptionStyle;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
    private static Table column(String... cells) {
        return Table.read(("id;x\na;" + String.join("\na;", cells)).getBytes(StandardCharsets.UTF_8), row -> true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-31T01:30:00+02:00       | 2024-03-31T01:30    | +02:00
            2024-03-31T01:30:15.250Z        | 2024-03-31T01:30:15 | Z
            2024-03-31 01:30:00-05:00       | 2024-03-31T01:30    | -05:00
            2024-03-31 01:30:00 -0500       | 2024-03-31T01:30    | -05:00
            2024-03-31T01:30+01:00[Europe/Paris] | 2024-03-31T01:30 | +01:00
            2024-03-31 01:30 UTC-5          | 2024-03-31T01:30    | -05:00
            2024-03-31T10-06                | 2024-03-31T10:00    | -06:00
            2024/3/31 1:30                  | 2024-03-31T01:30    |
            31.03.2024 01.30                | 2024-03-31T01:30    |
            1. 3. 2024 1:30 Uhr             | 2024-03-01T01:30    |
            27/08/2019 14:52                | 2019-08-27T14:52    |
            27/08/19 14h52                  | 2019-08-27T14:52    |
            12/22/2022 12:00:00 AM          | 2022-12-22T00:00    |
            12/22/2022 12:05 p.m.           | 2022-12-22T12:05    |
            03/30/2014 24:00                | 2014-03-31T00:00    |
            01-JAN-2021                     | 2021-01-01T00:00    |
            01JAN21:06:00:00                | 2021-01-01T06:00    |
            Mar 1, 2024 1:15 PM             | 2024-03-01T13:15    |
            3 März 2024 13:15 MEZ           | 2024-03-03T13:15    | +01:00
            Mon, 25 Mar 2019 16:24:42 GMT   | 2019-03-25T16:24:42 | Z
            2024年3月31日 1:30               | 2024-03-31T01:30    |
            20240331                        | 2024-03-31T00:00    |
            202403310130                    | 2024-03-31T01:30    |
            20240331T0130Z                  | 2024-03-31T01:30    | Z
            45382.0625                      | 2024-03-31T01:30    |
            1711848600                      | 2024-03-31T01:30    | Z
            1711848600000                   | 2024-03-31T01:30    | Z
            """)
    void readsTimes(String cell, LocalDateTime local, ZoneOffset offset) {
        assertThat(column(cell).times(null, OptionStyle.FLAG, 1).parse(cell)).isEqualTo(new Stamp(local, offset));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "soon", "12.5", "31.02.2024 10:00", "2024-03-31 26:00", "2024-03-31 10:61", "10:00"})
    void refusesWhatIsNoTime(String cell) {
        assertThatThrownBy(() ->
                        column("2024-01-01").times(null, OptionStyle.FLAG, 1).parse(cell))
                .isInstanceOf(CellException.class);
    }

    @Test
    void oneDateSettlesTheOrderForItsColumn() {
        assertThat(column("01/02/2024", "01/13/2024")
                        .times(null, OptionStyle.FLAG, 1)
                        .parse("01/02/2024")
                        .local())
                .isEqualTo("2024-01-02T00:00");
        assertThatThrownBy(() -> column("01/02/2024").times(null, OptionStyle.FLAG, 1))
                .hasMessageContaining("--date-order");
        assertThat(column("01/02/2024")
                        .times(DateOrder.DMY, OptionStyle.FLAG, 1)
                        .parse("01/02/2024")
                        .local())
                .isEqualTo("2024-02-01T00:00");
    }

    @Test
    void aDashIsAnOffsetIfWhatFollowsItStaysTheSame() {
        String cell = "2024-01-05 04:00-05:00";
        assertThat(column("2024-01-05 03:00-05:00", cell)
                        .times(null, OptionStyle.FLAG, 1)
                        .parse(cell)
                        .offset())
                .isEqualTo(ZoneOffset.ofHours(-5));
        assertThat(column("2024-01-05 03:00-04:00", cell)
                        .times(null, OptionStyle.FLAG, 1)
                        .read(cell)
                        .endSeconds())
                .isEqualTo(5 * 3600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            10.148,25 | 1        | 10148.25
            10,148.25 | 1        | 10148.25
            1 234,5   | 1        | 1234.5
            1'234.5   | 1        | 1234.5
            −3,5      | 1        | -3.5
            1.5E+3    | 1        | 1500
            .5        | 1        | 0.5
            0,125     | 1        | 0.125
            1.234     | 12,5     | 1234
            1.234     | 12.5     | 1.234
            1,234     | 1,000,000 | 1234
            1,234     | 2000     | 1.234
            """)
    void readsNumbersAsTheirColumnSpellsThem(String cell, String neighbour, double value) {
        assertThat(column(cell, neighbour).numbers(null, OptionStyle.FLAG, 1).parse(cell))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "NaN", "Infinity", "1e999", "1,2,3", "12 MW", "0x10", "1d", "1e"})
    void refusesWhatIsNoNumber(String cell) {
        assertThatThrownBy(() -> NumberSpelling.POINT.parse(cell)).isInstanceOf(CellException.class);
    }

    @Test
    void asksWhereNothingSettlesTheDecimalMark() {
        assertThatThrownBy(() -> column("987", "1.234").numbers(null, OptionStyle.FLAG, 1))
                .hasMessageContainingAll("line 3", "1.234 or 1234", "--decimal");
        assertThat(column("1.234").numbers(',', OptionStyle.FLAG, 1).parse("1.234"))
                .isEqualTo(1234);
    }
}
