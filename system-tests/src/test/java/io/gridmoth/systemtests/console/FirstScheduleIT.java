package io.gridmoth.systemtests.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** From nothing to a schedule, without a terminal. */
class FirstScheduleIT {
    private static final String PLANT = "Drop a case or a unit table";
    private static final String SERIES = "Drop a load, wind or price file";

    @BeforeAll
    static void needABrowser() {
        Visit.browser();
    }

    @Test
    void aUnitTableALoadFileAndAFleetBecomeADrawnSchedule() {
        try (Visit visit = new Visit(SharedSystem.address())) {
            visit.expectError("/forecasts/import");
            visit.open("new");
            assertThat(visit.field("Let units switch on and off")).isChecked();
            visit.upload(PLANT, "console table.csv", "Unit,Pmin,Pmax,a,b,c\nA,0,100,0,20,0\nB,10,100,0.01,70,0.02\n");
            assertThat(visit.field("Column a of a, b, c is")).hasAttribute("aria-invalid", "true");
            visit.field("Column a of a, b, c is").selectOption("quadratic");
            assertThat(visit.field("Name")).hasValue("console-table");
            visit.field("Day to schedule").fill("2031-05-01");
            visit.field("Longest solve (s)").fill("1");
            visit.press("Keep the units and add a load");

            String rows = IntStream.range(0, 24)
                    .mapToObj(hour -> "2031-05-01 %02d:00;7;%d\n".formatted(hour, hour < 12 ? 50 : 90))
                    .collect(Collectors.joining());
            visit.upload(SERIES, "load.csv", "Time;Wind;Demand\n" + rows);
            visit.find(AriaRole.RADIO, "Demand").check();
            assertThat(visit.card("Load, renewables and prices").locator(".legend"))
                    .containsText("1,680 MWh");
            visit.press("Use this column");
            assertThat(visit.page.getByText("Revision 1 costs 33,600.")).isVisible();

            visit.page.getByText("Add a fleet of like vehicles").click();
            visit.press("Add the fleet");
            visit.tab("Schedule");
            assertThat(visit.card("Who runs when").getByRole(AriaRole.IMG).first())
                    .hasAccessibleName("On 00:00–24:00");
            assertThat(visit.stat("Starts")).isVisible();
            assertThat(visit.card("Fleet cars").locator(".legend")).containsText("Limits");
            assertThat(visit.stat("Smart charging saves")).hasText(Pattern.compile("^[\\d,.]+$"));
            assertThat(visit.painted("Generation and load")).isGreaterThan(0.3);
        }
    }

    @Test
    void anExampleIsScheduledAndTakesTheSampleFile() {
        try (Visit visit = new Visit(SharedSystem.address())) {
            visit.open("new");
            visit.press("Heat and power");
            visit.field("Longest solve (s)").fill("0.5");
            visit.press("Schedule the day");

            assertThat(visit.page.locator(".facts")).containsText("Feasible");
            assertThat(visit.painted("Heat")).isGreaterThan(0.3);

            visit.tab("Inputs");
            Path sample = visit.page
                    .waitForDownload(() -> visit.press("Get a sample file"))
                    .path();
            visit.field(SERIES).setInputFiles(sample);
            visit.find(AriaRole.RADIO, "Wind").check();
            visit.press("Use this column");
            assertThat(visit.card("Generation and load").locator(".legend")).containsText("wind");
        }
    }

    @Test
    void aDepotNeedsOnlyPricesAndSessions() {
        try (Visit visit = new Visit(SharedSystem.address())) {
            visit.expectError("/plans");
            visit.open("new");
            visit.press("Start without units");
            visit.field("Name").fill("console-depot");
            visit.field("Day to schedule").fill("2031-05-01");
            visit.press("Go on to its prices");

            String rows = IntStream.range(0, 48)
                    .mapToObj(hour -> "2031-05-%02d %02d:00,%d\n"
                            .formatted(1 + hour / 24, hour % 24, hour == 22 || hour == 27 ? 5 : 30))
                    .collect(Collectors.joining());
            visit.upload(SERIES, "prices.csv", "Time,Price (ct/kWh)\n" + rows);
            assertThat(visit.card("Load, renewables and prices").locator(".legend"))
                    .containsText("50 to 300");
            visit.press("Use this column");
            assertThat(visit.page.locator(".facts")).containsText("Feasible");
            visit.page.getByText("Add charging sessions from a file").click();
            visit.upload("Drop a file of sessions", "sessions.csv", """
                    id,arrival,departure,energyKwh,maxChargeKw
                    van,2031-05-01 18:00,2031-05-02 07:00,16,11
                    """);
            visit.field("Connection limit (kW)").fill("8");
            visit.press("Add the sessions");
            assertThat(visit.card("Fleets")).containsText("Accepted 1 session");

            visit.tab("Schedule");
            assertThat(visit.stat("Bought")).hasText("8 kWh");
            assertThat(visit.stat("Look-ahead")).hasText("24 h");
            visit.tab("Vehicles");
            visit.press("van");
            assertThat(visit.stat("Costs")).hasText("0.8");
            assertThat(visit.page
                            .waitForDownload(() -> visit.press("Download the day as CSV"))
                            .path())
                    .content()
                    .contains("van");
        }
    }

    @Test
    void aCaseThatIsNotOneDayIsPointedToSolveAndABadOneNamesItsFault() {
        try (Visit visit = new Visit(SharedSystem.address())) {
            visit.expectError("/forecasts/import");
            visit.open("new");
            visit.field(PLANT).setInputFiles(Project.example("static-3"));
            assertThat(visit.page.locator("code")).hasText("./gridmoth solve static-3.json");

            visit.upload(PLANT, "bad.json", """
                    {"system": {"thermalUnits": [{"id": "A", "minMw": 9, "maxMw": 5, "cost": {"linear": 1}}]},
                     "forecast": {"loadMw": [5]}}""");
            assertThat(visit.card("Or bring your own").locator(".notice"))
                    .containsText(Pattern.compile("minMw 9.*maxMw 5"));
        }
    }

    @Test
    void anUploadedCaseTakesSessionsAndAVehicleIsFoundByItsId() {
        try (Visit visit = new Visit(SharedSystem.address())) {
            // The plans are asked for at once, and may be a moment behind their revision.
            visit.expectError("/plans");
            visit.open("new");
            visit.field(PLANT).setInputFiles(Project.example("vehicles/island"));
            visit.field("Name").fill("console-island");
            visit.field("Day to schedule").fill("2031-03-30");
            visit.press("Schedule the day");
            assertThat(visit.page.locator(".fault:not(:empty)")).containsText("has 23 in Europe/Amsterdam");
            visit.field("Day to schedule").fill("2031-05-01");
            visit.press("Schedule the day");
            assertThat(visit.page.locator(".facts")).containsText("Revision 1");

            visit.tab("Inputs");
            visit.page.getByText("Add charging sessions from a file").click();
            visit.upload("Drop a file of sessions", "sessions.csv", """
                    id,arrival,departure,energyKwh,maxChargeKw
                    <b>van</b> 1,2031-05-01 10:00,2031-05-01 12:00,30,11
                    backwards,2031-05-01 10:00,2031-05-01 08:00,5,11
                    """);
            visit.press("Add the sessions");
            assertThat(visit.card("Fleets")).containsText("Line 3");
            assertThat(visit.page.locator(".facts")).containsText("Revision 2");

            visit.tab("Vehicles");
            visit.press("<b>van</b> 1");
            assertThat(visit.stat("Arrives")).hasText("10:00");
            assertThat(visit.stat("Takes")).hasText("22 kWh");
            assertThat(visit.page.locator(".notice")).containsText("8 kWh short");
        }
    }
}
