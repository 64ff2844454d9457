package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChargerProfilesTest {
    @TempDir
    Path directory;

    @Test
    void atAFlatPriceTwoStaysChargeAtOnceInProfilesThatBothStand() throws IOException {
        Path flat = Files.writeString(directory.resolve("flat.json"), """
                {"system": {"thermalUnits": [{"id": "grid", "minMw": 0, "maxMw": 1, "cost": {"linear": 80}}]},
                 "forecast": {"loadMw": %s}}""".formatted(Collections.nCopies(24, 0.1)));
        Path stays = Files.writeString(directory.resolve("stays.csv"), """
                id,arrival,departure,energyKwh,maxChargeKw
                c,2027-03-10T08:00Z,2027-03-10T17:00Z,10,11
                d,2027-03-10T18:00Z,2027-03-10T22:00Z,30,11
                """);

        Invocation run = Invocation.of("plan", flat, stays, "--date", "2027-03-10", "--ocpp", "1.6", "--output", "-");
        List<JsonNode> profiles = Json.parse(run.out()).get("plans").findValues("csChargingProfiles");

        assertThat(profiles)
                .extracting(profile -> profile.findValues("limit").stream()
                        .map(JsonNode::asDouble)
                        .toList())
                .containsExactly(List.of(10_000.0, 0.0), List.of(11_000.0, 8_000.0, 0.0));
        assertThat(profiles).extracting(profile -> profile.get("stackLevel")).doesNotHaveDuplicates();
        assertThat(profiles)
                .extracting(profile -> profile.get("chargingProfileId"))
                .doesNotHaveDuplicates();
    }

    @Test
    void aWholeStaysProfileRunsPastTheLastDay() throws IOException {
        Path prices = Invocation.example("vehicles/island")
                .getParent()
                .resolveSibling("files")
                .resolve("prices.csv");
        Path night = Files.writeString(
                directory.resolve("night.csv"),
                "id,arrival,departure,energyKwh,maxChargeKw\nn,2026-06-11 18:00,2026-06-12 07:00,11,11\n");

        Invocation run = Invocation.of(
                "plan",
                prices,
                night,
                "--date",
                "2026-06-11",
                "--time-zone",
                "Europe/Amsterdam",
                "--ocpp",
                "1.6",
                "--whole-stay",
                "-o",
                "-");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Json.parse(run.out())
                        .findValue("chargingSchedule")
                        .get("duration")
                        .asInt())
                .isEqualTo(13 * 3600);
    }
}
