package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.Desk.values;
import static io.gridmoth.optimizer.revision.ReviserTest.B;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.optimizer.Desk;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScheduleStabilizerTest {
    private final Desk desk = new Desk();

    @Test
    void keepsTheUnitsWhereTheyAreForANegligibleGain() {
        String units = "{'id':'A','minMw':0,'maxMw':100,'cost':{'linear':%s}}," + B;
        desk.units(units.formatted(49.999), desk.now());
        desk.forecast("{'loadMw':80}", desk.now());
        JsonNode first = desk.solve().schedule();

        desk.units(units.formatted(50.001), at("00:00"));
        desk.forecast("{'loadMw':" + step(80, 23, 90) + "}", at("00:00"));
        JsonNode second = desk.solve().schedule();
        assertThat(values(second.at("/powerMw/A"))).startsWith(Arrays.copyOf(values(first.at("/powerMw/A")), 23));

        desk.units(units.formatted(51), at("00:00"));
        assertThat(desk.solve().schedule().at("/powerMw/A/0").asDouble()).isCloseTo(0, within(1e-3));
    }

    @Test
    void doesNotExchangeUnitsForANegligibleGainThoughEveryPeriodChanges() {
        desk.units(committed("X", 50) + "," + committed("Y", 50.001), desk.now());
        desk.forecast("{'loadMw':60}", desk.now());
        assertThat(Desk.digits(desk.solve().schedule().at("/on/X"))).isEqualTo("1".repeat(24));

        desk.units(committed("X", 50.002) + "," + committed("Y", 50), at("06:00"));
        desk.forecast("{'loadMw':70}", at("06:00"));
        JsonNode kept = desk.solve().schedule();
        assertThat(kept.at("/changes/switchedUnits").asInt()).isZero();
        assertThat(kept.at("/pricePerMwh/12").asDouble()).isCloseTo(50.002, within(1e-4));
        double best = 6 * (200 + 60 * 50) + 18 * (200 + 70 * 50);
        assertThat(kept.at("/totals/lowerBound").asDouble()).isLessThanOrEqualTo(best + 1e-3);

        desk.units(committed("X", 51) + "," + committed("Y", 50), at("06:00"));
        assertThat(Desk.digits(desk.solve().schedule().at("/on/Y"))).isEqualTo("0".repeat(6) + "1".repeat(18));
    }

    @Test
    void startsAUnitThatIsNeededWithoutExchangingTheOthers() {
        desk.units(committed("X", 50) + "," + committed("Y", 50.001), desk.now());
        desk.forecast("{'loadMw':60}", desk.now());
        desk.solve();

        desk.units(committed("X", 50.002) + "," + committed("Y", 50), at("06:00"));
        desk.forecast("{'loadMw':" + step(70, 22, 150) + "}", at("06:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(Desk.digits(served.at("/on/X"))).isEqualTo("1".repeat(24));
        assertThat(Desk.digits(served.at("/on/Y"))).isEqualTo("0".repeat(22) + "11");
    }

    private static String committed(String id, double perMwh) {
        return "{'id':'%s','minMw':20,'maxMw':100,'cost':{'constant':200,'linear':%s},'commitment':{}}"
                .formatted(id, perMwh);
    }

    @Test
    void aDayThatFallsShortIsAsSteadyAsAnother() {
        String units = "{'id':'A','minMw':0,'maxMw':100,'cost':{'linear':%s}}," + B;
        desk.units(units.formatted(49.999), desk.now());
        desk.forecast("{'loadMw':" + step(80, 23, 500) + "}", desk.now());
        desk.solve();
        desk.units(units.formatted(50.001), at("06:00"));

        JsonNode second = desk.solve().schedule();

        assertThat(second.path("status").asText()).isEqualTo("SHORTFALL");
        assertThat(second.at("/changes/movedMwh").asDouble()).isZero();
    }

    @Test
    void aSmootherRestIsNoGainIfItBeginsWithAJump() {
        desk.system("{'system':{'thermalUnits':[" + B + "]},'objective':{'fluctuationWeight':1}}", desk.now());
        desk.fleet(DATE, "{'id':'cars','maxChargeMw':100,'finalEnergyMwh':100}", desk.now());
        desk.forecast("{'loadMw':" + step(200, 12, 100) + "}", desk.now());
        double before = desk.solve().schedule().at("/totals/objective").asDouble();
        desk.request(at("12:00"));

        assertThat(desk.solve().schedule().at("/totals/objective").asDouble()).isCloseTo(before, within(1e-3));
    }
}
