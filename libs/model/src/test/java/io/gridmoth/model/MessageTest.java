package io.gridmoth.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MessageTest {
    private static final Finding FINDING = new Finding(
            "SHORT",
            1,
            Message.of("{} lacks {} from {}.", Message.period(1), Message.mw(0.005), "Period 2 CCGT {} 3 MW")
                    .and(" {} need {}, unlike {}.", Message.periods(1, 2), Message.mwh(0.25), Message.period(0)));

    @Test
    void readsWithPeriodsFromOneAndMegawatts() {
        assertThat(FINDING)
                .isEqualTo(
                        new Finding(
                                "SHORT",
                                1,
                                "Period 2 lacks 0.005 MW from Period 2 CCGT {} 3 MW. Periods 2 to 3 need 0.25 MWh, unlike period 1."));
    }

    @Test
    void anEdgeShiftsAndWordsItWithoutTouchingNames() {
        Finding worded = FINDING.shifted(10).worded(new Wording() {
            @Override
            public String periods(int first, int last) {
                return "the hours " + first + "-" + (last + 1);
            }

            @Override
            public String power(double mw) {
                return Numbers.plain(mw * 1000) + " kW";
            }
        });

        assertThat(worded.period()).isEqualTo(11);
        assertThat(worded.message())
                .isEqualTo(
                        "The hours 11-12 lacks 5 kW from Period 2 CCGT {} 3 MW. The hours 11-13 need 0.25 MWh, unlike the hours 10-11.");
    }
}
