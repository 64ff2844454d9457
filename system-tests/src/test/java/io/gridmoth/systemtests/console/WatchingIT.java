package io.gridmoth.systemtests.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A day that is kept on screen. */
class WatchingIT {
    private static final String DATE = "2031-10-26";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static Http http;

    @BeforeAll
    static void start() {
        Visit.browser();
        http = SharedSystem.http();
    }

    @Test
    void aRevisionAppearsThroughTheStreamAndIsComparedWithTheOneBefore() {
        try (Visit visit = new Visit(http.address())) {
            // Without its timers the page cannot poll, so only the stream can bring the revision.
            visit.page.addInitScript("window.setInterval = () => 0;");
            visit.open(schedule("console-live", Days.SYSTEM) + "/revisions");
            assertThat(visit.page.locator("#connection")).hasText("Live");
            assertThat(visit.page.getByText("Nothing to compare")).isVisible();

            http.put("forecasts/console-live/" + DATE, "{\"loadMw\": 160}").version();

            assertThat(visit.card("History").locator("li").first()).containsText("New forecast");
            assertThat(visit.stat("Cost")).hasText("+16,800");
            assertThat(visit.find(AriaRole.ROW, "dear")).containsText("+240");
            visit.find(AriaRole.LINK, "Open revision 1").click();
            assertThat(visit.stat("Cost")).hasText("132,000");
        }
    }

    @Test
    void anIdThatHoldsHtmlStaysTextThroughAnOutage() {
        try (Visit visit = new Visit(http.address())) {
            visit.open(schedule("console-markup", Days.SYSTEM.replace("dear", MARKUP)));
            assertThat(visit.card("Generation and load")).containsText(MARKUP);

            visit.press("Report an outage");
            visit.field("Unit").fill(MARKUP);
            visit.field("From").selectOption("18:00");
            visit.field("Until").selectOption("20:00");
            visit.press("Report and reschedule");

            assertThat(visit.stat("Unserved load")).hasText("100 MWh");
            assertThat(visit.card("Findings")).containsText("18:00–20:00");
            visit.tab("Units");
            assertThat(visit.card("Units, by energy")).containsText(MARKUP);
            visit.tab("Revisions");
            assertThat(visit.card("History")).containsText("Availability of " + MARKUP + " changed");
            assertThat(visit.page.locator("img[src=x]")).hasCount(0);
        }
    }

    @Test
    void aFullLineSplitsThePricesAndItsOutageCutsDemandOff() {
        String system = """
                {"system": {"thermalUnits": [
                  {"id": "cheap", "bus": "hills", "minMw": 0, "maxMw": 200, "cost": {"linear": 20}},
                  {"id": "dear", "bus": "town", "minMw": 0, "maxMw": 100, "cost": {"linear": 70}}],
                 "network": {"buses": [{"id": "hills"}, {"id": "town", "loadShare": 1}],
                  "lines": [{"id": "%s", "from": "hills", "to": "town", "reactance": 0.1, "maxMw": 80}]}}}""";
        try (Visit visit = new Visit(http.address())) {
            visit.open(schedule("console-lines", system.formatted(MARKUP)));
            assertThat(visit.find(AriaRole.ROW, MARKUP)).containsText("100%");
            assertThat(visit.card("Spread across buses")).containsText("20 at bus hills, and 70 at bus town");

            visit.press("Report an outage");
            visit.field("Unit or line").fill(MARKUP);
            visit.field("From").selectOption("18:00");
            visit.field("Until").selectOption("20:00");
            visit.press("Report and reschedule");

            assertThat(visit.card("Where demand is cut off")
                            .getByRole(AriaRole.ROW)
                            .last())
                    .hasText("town18:00–20:00100");
            assertThat(visit.find(AriaRole.ROW, MARKUP)).containsText("Out 18:00–20:00");
            assertThat(visit.page.locator("img[src=x]")).hasCount(0);
        }
    }

    @Test
    void theKeyboardReadsOutAClockChangeDayOnANarrowScreen() {
        String amsterdam =
                Days.SYSTEM.replace("\"thermalUnits\"", "\"timeZone\": \"Europe/Amsterdam\", \"thermalUnits\"");
        try (Visit visit = new Visit(http.address())) {
            visit.page.setViewportSize(360, 700);
            visit.open(schedule("console-clock", amsterdam));
            assertThat(visit.page.locator(".facts")).containsText("Clocks go back: 25 hours");

            Locator chart = visit.find(AriaRole.APPLICATION, "Generation and load");
            for (String key : new String[] {"Home", "ArrowRight", "ArrowRight"}) {
                chart.press(key);
            }

            assertThat(visit.card("Price").locator(".legend")).containsText("02:00 (UTC+2)–02:00 (UTC+1)");
            assertThat(visit.card("Price").locator(".legend")).containsText("70 per MWh");
            assertThat(visit.page.evaluate("() => document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
        }
    }

    @Test
    void theDownloadsHoldTheRevision() throws IOException {
        try (Visit visit = new Visit(http.address())) {
            visit.open(schedule("console-files", Days.SYSTEM));

            assertThat(download(visit, "CSV").path()).content().contains("cheap");
            assertThat(download(visit, "Workbook").path()).binaryContent().startsWith('P', 'K');
            Download problem = download(visit, "Case");
            assertThat(problem.suggestedFilename()).isEqualTo("console-files-" + DATE + "-revision-1-case.json");
            assertThat(CaseJson.read(Json.parse(Files.readString(problem.path())))
                            .periods())
                    .isEqualTo(24);
        }
    }

    @Test
    void aLostConnectionIsAnnouncedAndWhatWasMissedFollows() {
        try (Visit visit = new Visit(http.address())) {
            visit.expectError("ERR_INTERNET_DISCONNECTED");
            visit.open(schedule("console-offline", Days.SYSTEM));
            assertThat(visit.stat("Cost")).hasText("132,000");

            visit.page.context().setOffline(true);
            assertThat(visit.page.getByText("what you see may be out of date")).isVisible();
            http.put("forecasts/console-offline/" + DATE, "{\"loadMw\": 100}").version();
            visit.page.context().setOffline(false);

            assertThat(visit.stat("Cost")).hasText("48,000");
            assertThat(visit.page.locator("#connection")).hasText("Live");
        }
    }

    @Test
    void thePolicyAllowsNothingButTheConsolesOwnFiles() {
        assertThat(http.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains(
                        "default-src 'none'", "script-src 'self';", "connect-src 'self';", "require-trusted-types-for")
                .doesNotContain("unsafe");
    }

    private static Download download(Visit visit, String kind) {
        visit.page.locator(".menu > summary").click();
        return visit.page.waitForDownload(() -> visit.press(kind));
    }

    /** Schedules a load of 150 MW, and returns the day's route in the console. */
    private static String schedule(String system, String document) {
        http.put("systems/" + system, document).version();
        http.put("forecasts/" + system + "/" + DATE, "{\"loadMw\": 150}").version();
        http.await("schedules/" + system + "/" + DATE, any -> true);
        return "day/" + system + "/" + DATE;
    }
}
