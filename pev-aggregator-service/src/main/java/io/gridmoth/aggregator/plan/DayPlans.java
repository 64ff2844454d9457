package io.gridmoth.aggregator.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.gridmoth.events.log.Payload;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One revision's plans for a fleet, in the order of their sessions' ids. The record has each plan as a list: session,
 * arrival and departure in epoch milliseconds, mWh gained and short, the first period, and the powers in mW.
 */
public record DayPlans(long revision, DayGrid grid, List<ChargingPlan> plans) {
    private static final int FORMAT_VERSION = 1;
    private static final double MILLI_PER_KILO = 1e6;
    private static final JsonFactory JSON = new JsonFactory();

    /** Up to {@code limit} plans whose sessions come after the given one. */
    public List<ChargingPlan> page(@Nullable String after, int limit) {
        int from = after == null ? 0 : firstAfter(after);
        return plans.subList(from, Math.min(plans.size(), from + limit));
    }

    public @Nullable ChargingPlan find(String session) {
        int index = firstAfter(session) - 1;
        return index >= 0 && plans.get(index).session().equals(session) ? plans.get(index) : null;
    }

    /** A digest of what the vehicles that stay on have gained, which is all that the next day depends on. */
    int carry() {
        Instant end = grid.startOf(grid.periods());
        return plans.stream()
                .filter(plan -> plan.departure().isAfter(end))
                .mapToInt(plan -> Objects.hash(plan.session(), plan.gainedKwh()))
                .reduce(0, (digest, plan) -> 1_000_003 * digest + plan);
    }

    Payload payload() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeNumberField("formatVersion", FORMAT_VERSION);
            json.writeNumberField("revision", revision);
            json.writeStringField("start", grid.start().toString());
            json.writeNumberField("periodMinutes", grid.periodMinutes());
            json.writeNumberField("periods", grid.periods());
            json.writeArrayFieldStart("plans");
            for (ChargingPlan plan : plans) {
                write(plan, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Payload.ofJson(bytes.toByteArray());
    }

    /** Reads the fields in the order in which they are written, as a stream, since a tree would take ten times more. */
    static DayPlans read(Payload payload) throws IOException {
        try (JsonParser json = JSON.createParser(payload.open())) {
            json.nextToken();
            if (field(json, "formatVersion").getIntValue() != FORMAT_VERSION) {
                throw new IOException("its formatVersion is not " + FORMAT_VERSION);
            }
            long revision = field(json, "revision").getLongValue();
            DayGrid grid = new DayGrid(
                    ZonedDateTime.parse(field(json, "start").getText()),
                    field(json, "periodMinutes").getIntValue(),
                    field(json, "periods").getIntValue());
            field(json, "plans");
            List<ChargingPlan> plans = new ArrayList<>();
            double[] kw = new double[grid.periods()];
            while (json.nextToken() == JsonToken.START_ARRAY) {
                plans.add(plan(json, kw));
            }
            return new DayPlans(revision, grid, plans);
        }
    }

    private int firstAfter(String session) {
        int low = 0;
        int high = plans.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (plans.get(middle).session().compareTo(session) <= 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void write(ChargingPlan plan, JsonGenerator json) throws IOException {
        json.writeStartArray();
        json.writeString(plan.session());
        json.writeNumber(plan.arrival().toEpochMilli());
        json.writeNumber(plan.departure().toEpochMilli());
        json.writeNumber(Math.round(plan.gainedKwh() * MILLI_PER_KILO));
        json.writeNumber(Math.round(plan.shortKwh() * MILLI_PER_KILO));
        json.writeNumber(plan.firstPeriod());
        for (int t = plan.firstPeriod(); t < plan.endPeriod(); t++) {
            json.writeNumber(Math.round(plan.kw(t) * MILLI_PER_KILO));
        }
        json.writeEndArray();
    }

    private static ChargingPlan plan(JsonParser json, double[] kw) throws IOException {
        String session = json.nextTextValue();
        Instant arrival = Instant.ofEpochMilli(json.nextLongValue(0));
        Instant departure = Instant.ofEpochMilli(json.nextLongValue(0));
        double gainedKwh = json.nextLongValue(0) / MILLI_PER_KILO;
        double shortKwh = json.nextLongValue(0) / MILLI_PER_KILO;
        int first = json.nextIntValue(0);
        int count = 0;
        while (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            kw[count++] = json.getLongValue() / MILLI_PER_KILO;
        }
        return new ChargingPlan(
                Objects.requireNonNull(session),
                arrival,
                departure,
                first,
                Arrays.copyOf(kw, count),
                gainedKwh,
                shortKwh);
    }

    private static JsonParser field(JsonParser json, String name) throws IOException {
        if (!name.equals(json.nextFieldName())) {
            throw new IOException("it lacks " + name);
        }
        json.nextToken();
        return json;
    }
}
