package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.SettingsStore;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.Outlook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What users have written that a fleet's day is aggregated from: its own inputs, and those of the next day. */
final class DayInputs {
    final Key key;
    final Systems.Version system;
    final SystemDay calendar;
    final DayGrid grid;
    final FleetSessions fleetSessions;
    final SettingsStore.Stored settings;
    final @Nullable Entry published;

    private final LocalDate date;
    private final LocalDate nextDate;
    private final @Nullable Entry nextFleet;
    private final List<Entry> forecast;
    private final List<Entry> nextForecast;
    private final long ownVersion;
    private final long nextSessionsVersion;
    private @Nullable Outlook outlook;

    DayInputs(
            Key key,
            Systems.Version system,
            FleetSessions fleetSessions,
            SettingsStore.Stored settings,
            Mirror mirror) {
        this.key = key;
        this.system = system;
        this.fleetSessions = fleetSessions;
        this.settings = settings;
        date = Objects.requireNonNull(key.date());
        nextDate = date.plusDays(1);
        calendar = system.day(date);
        grid = DayGrid.of(date, calendar.zone(), calendar.periodMinutes());
        published = mirror.get(key);
        nextFleet = mirror.get(keyAfter(1));
        forecast = mirror.entries(key.system(), date, Kind.FORECAST);
        nextForecast = mirror.entries(key.system(), nextDate, Kind.FORECAST);
        // Read before the sessions, so that a fleet never states a version whose write it lacks.
        ownVersion = fleetSessions.version(date);
        nextSessionsVersion = fleetSessions.version(nextDate);
    }

    Key keyAfter(int days) {
        return new Key(key.system(), date.plusDays(days), Kind.FLEET, key.id());
    }

    /** The newest write about the day's own sessions, or the settings. */
    long version() {
        return Math.max(ownVersion, settings.version());
    }

    /** The same for the next day, where a PUT or DELETE of that day counts too. */
    long nextVersion() {
        return Math.max(Math.max(nextSessionsVersion, WriteStamp.since(nextFleet)), settings.version());
    }

    /** The writes about the next day after a version. */
    List<Entry> nextWritesAfter(long version) {
        List<Entry> writes = new ArrayList<>(fleetSessions.writesAfter(nextDate, version));
        if (nextFleet != null && WriteStamp.of(nextFleet) == null && nextFleet.version() > version) {
            writes.add(nextFleet);
        }
        return writes;
    }

    /** The sessions that are there on the day. */
    List<Session> sessions() {
        return fleetSessions.sessions(date, WriteStamp.since(published));
    }

    /** The sessions that arrive on the next day. */
    Stream<Session> nextSessions() {
        Instant midnight = calendar.end();
        return fleetSessions.sessions(nextDate, WriteStamp.since(nextFleet)).stream()
                .filter(session -> !session.arrival().isBefore(midnight));
    }

    /** The day before's count too, since one that came after midnight has not changed that day's plans. */
    List<Reading> readings() {
        return Stream.concat(fleetSessions.readings(date.minusDays(1)).stream(), fleetSessions.readings(date).stream())
                .toList();
    }

    /** The periods past midnight that the system's solver has in view. */
    int lookAheadPeriods() {
        return calendar.periodsAhead(system.document().solver().lookAheadHours());
    }

    /** Whether a user has put limits or a population in the place of the next day's sessions. */
    boolean isNextFleetStated() {
        return nextFleet != null
                && !nextFleet.isRemoval()
                && WriteStamp.of(nextFleet) == null
                && nextFleet.version() > nextSessionsVersion;
    }

    boolean hasForecast() {
        return DayForecast.of(forecast).isComplete(system.system());
    }

    /** The newest write to either day's forecast. */
    @Nullable
    Entry newestForecastWrite() {
        return Stream.concat(forecast.stream(), nextForecast.stream())
                .max(Comparator.comparingLong(Entry::position))
                .orElse(null);
    }

    /** Whether a revision was solved with the forecasts that are there now. */
    boolean hasForecastsOf(ServedRevision revision, int periodsAhead) {
        Outlook present = outlook();
        long next = present == null || present.tomorrow() == null
                ? 0
                : DayForecast.of(nextForecast).version();
        return revision.forecastVersion() == DayForecast.of(forecast).version()
                && (periodsAhead == 0 || revision.nextForecastVersion() == next);
    }

    /** Null until the day has a forecast that fits. */
    @Nullable
    Outlook outlook() {
        Forecast today = outlook == null ? read(forecast, calendar) : null;
        if (today != null) {
            outlook = new Outlook(
                    system.system(), system.document().objective(), today, read(nextForecast, calendar.next()));
        }
        return outlook;
    }

    /** A digest of which days have a forecast, and of their markets. */
    int pricesDigest(boolean withNextDay) {
        Outlook present = outlook();
        Forecast next = present == null || !withNextDay ? null : present.tomorrow();
        return WriteStamp.digest(
                present == null ? "none" : present.today().markets().hashCode(),
                next == null ? "none" : next.markets().hashCode());
    }

    private @Nullable Forecast read(List<Entry> writes, SystemDay day) {
        try {
            DayForecast parts = DayForecast.of(writes);
            return parts.isComplete(system.system()) ? parts.read(system.system(), day.periods()) : null;
        } catch (InvalidInputException e) {
            // That day's status says what does not fit.
            return null;
        }
    }
}
