package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.optimizer.day.DayInputChecks;
import java.util.List;

/** Joins a day's inputs into a case. */
final class DayInputs {
    private DayInputs() {}

    /** @throws InvalidInputException if they do not fit each other */
    static DispatchCase read(
            String systemId, SystemDocument document, SystemDay day, DayForecast stated, List<Entry> fleetRecords) {
        PowerSystem system = document.system();
        int periods = day.periods();
        Forecast forecast = DayInputChecks.within("forecast", () -> stated.read(system, periods));
        List<Fleet> fleets = fleetRecords.stream()
                .map(entry -> DayInputChecks.within(
                        "fleets." + entry.key().id(), () -> FleetRecord.read(entry, system, day, forecast)))
                .toList();
        String name = systemId + " " + day.date();
        DispatchCase whole =
                new DispatchCase(name, null, system, forecast, fleets, document.objective(), document.solver());
        CaseValidator.validate(whole);
        return whole;
    }
}
