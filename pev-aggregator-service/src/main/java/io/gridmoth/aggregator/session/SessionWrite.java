package io.gridmoth.aggregator.session;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Payload;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The document of one write: sessions that are added or replaced, each a list of its fields, and cancelled ids. */
record SessionWrite(List<Session> sessions, List<String> cancelled) {
    private static final int FORMAT_VERSION = 1;
    private static final JsonFactory JSON = new JsonFactory();

    /** Throws IllegalArgumentException if something other than this release wrote the document. */
    static SessionWrite read(JsonNode document) {
        if (document.path("formatVersion").asInt() != FORMAT_VERSION) {
            throw new IllegalArgumentException("its formatVersion is not " + FORMAT_VERSION);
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
        return new SessionWrite(sessions, cancelled);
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
            json.writeNumberField("formatVersion", FORMAT_VERSION);
            json.writeArrayFieldStart("sessions");
            for (Session session : sessions) {
                write(session, json);
            }
            json.writeEndArray();
            json.writeFieldName("cancelled");
            json.writeArray(cancelled.toArray(String[]::new), 0, cancelled.size());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Payload.ofJson(bytes.toByteArray());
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
            if (value == null) {
                json.writeNull();
            } else {
                json.writeNumber(value);
            }
        }
        Charger charger = session.charger();
        if (!charger.equals(Charger.UNKNOWN)) {
            for (Object field : Arrays.asList(charger.id(), charger.connector(), charger.minKw(), charger.phases())) {
                json.writePOJO(field);
            }
        }
        json.writeEndArray();
    }
}
