package io.gridmoth.aggregator.session;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Payload;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The document of one write: sessions that are added or replaced, cancelled ids, and readings. Each is a list of fields. */
record SessionWrite(List<Session> sessions, List<String> cancelled, List<Reading> readings) {
    private static final int FORMAT_VERSION = 1;

    /** A release that knows no readings says that it passes such a write over. */
    private static final int FORMAT_WITH_READINGS = 2;

    private static final JsonFactory JSON = new JsonFactory();

    SessionWrite(List<Session> sessions, List<String> cancelled) {
        this(sessions, cancelled, List.of());
    }

    /** Throws IllegalArgumentException if something other than this release wrote the document. */
    static SessionWrite read(JsonNode document) {
        int format = document.path("formatVersion").asInt();
        if (format != FORMAT_VERSION && format != FORMAT_WITH_READINGS) {
            throw new IllegalArgumentException("its formatVersion " + format + " is not known");
        }
        List<Session> sessions = new ArrayList<>();
        for (JsonNode row : document.path("sessions")) {
            Session session = new Session(
                    row.path(0).asText(),
                    Instant.ofEpochMilli(row.path(1).asLong()),
                    Instant.ofEpochMilli(row.path(2).asLong()),
                    row.path(3).asDouble(),
                    row.path(4).asDouble(),
                    row.path(5).asDouble(),
                    row.path(6).isNumber() ? row.path(6).asDouble() : null,
                    row.path(7).isNumber() ? row.path(7).asDouble() : null,
                    row.path(8).asDouble(),
                    row.path(9).asDouble(),
                    row.path(10).asDouble(),
                    charger(row));
            if (!session.faults().isEmpty()) {
                throw new IllegalArgumentException(String.join(" ", session.faults()));
            }
            sessions.add(session);
        }
        List<String> cancelled = new ArrayList<>();
        document.path("cancelled").forEach(id -> cancelled.add(id.asText()));
        return new SessionWrite(
                sessions,
                cancelled,
                document.path("readings")
                        .valueStream()
                        .map(SessionWrite::reading)
                        .toList());
    }

    private static Reading reading(JsonNode row) {
        String session = row.path(0).asText();
        Instant at = Instant.ofEpochMilli(row.path(1).asLong());
        return row.path(2).isNumber()
                ? Reading.ofCharge(session, at, row.path(2).asDouble())
                : Reading.ofMeter(
                        session, at, row.path(3).asDouble(), row.path(4).asDouble());
    }

    /** The list of a session that says nothing about its charger ends before these fields. */
    private static Charger charger(JsonNode row) {
        return row.size() <= 11
                ? Charger.UNKNOWN
                : new Charger(
                        row.path(11).textValue(),
                        row.path(12).isNumber() ? row.path(12).asInt() : null,
                        row.path(13).isNumber() ? row.path(13).asDouble() : null,
                        row.path(14).isNumber() ? row.path(14).asInt() : null);
    }

    Payload payload() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeNumberField("formatVersion", readings.isEmpty() ? FORMAT_VERSION : FORMAT_WITH_READINGS);
            json.writeArrayFieldStart("sessions");
            for (Session session : sessions) {
                write(session, json);
            }
            json.writeEndArray();
            json.writeFieldName("cancelled");
            json.writeArray(cancelled.toArray(String[]::new), 0, cancelled.size());
            if (!readings.isEmpty()) {
                json.writeArrayFieldStart("readings");
                for (Reading reading : readings) {
                    write(reading, json);
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Payload.ofJson(bytes.toByteArray());
    }

    private static void write(Reading reading, JsonGenerator json) throws IOException {
        json.writeStartArray();
        json.writeString(reading.session());
        json.writeNumber(reading.at().toEpochMilli());
        write(reading.socKwh(), json);
        write(reading.meterKwh(), json);
        write(reading.returnedKwh(), json);
        json.writeEndArray();
    }

    private static void write(Session session, JsonGenerator json) throws IOException {
        json.writeStartArray();
        json.writeString(session.id());
        json.writeNumber(session.arrival().toEpochMilli());
        json.writeNumber(session.departure().toEpochMilli());
        for (Double value : Arrays.asList(
                session.energyKwh(),
                session.maxChargeKw(),
                session.maxDischargeKw(),
                session.batteryKwh(),
                session.arrivalKwh(),
                session.minKwh(),
                session.chargeEfficiency(),
                session.dischargeEfficiency())) {
            write(value, json);
        }
        Charger charger = session.charger();
        if (!charger.equals(Charger.UNKNOWN)) {
            json.writeString(charger.id());
            write(charger.connector(), json);
            write(charger.minKw(), json);
            write(charger.phases(), json);
        }
        json.writeEndArray();
    }

    private static void write(@Nullable Number value, JsonGenerator json) throws IOException {
        if (value == null) {
            json.writeNull();
        } else {
            json.writeNumber(value.toString());
        }
    }
}
