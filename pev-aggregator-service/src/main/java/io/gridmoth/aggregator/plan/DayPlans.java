package io.gridmoth.aggregator.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.gridmoth.events.log.Payload;
import io.gridmoth.model.Series;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One revision's plans for a fleet, in the order of their sessions' ids. The record has each plan as a list: session,
 * arrival and departure in epoch milliseconds, mWh gained and short, the first period, a list each for the account and
 * the battery, and the powers in mW. Format 1 lacks the two lists, and all that the plans of a day share but its grid.
 *
 * @param repeatsToday whether the hours after midnight were planned at the day's own prices
 * @param excessKw by how much the plans exceed the revision's {@code fleetMw}, for each of its frozen periods
 */
public record DayPlans(
        long revision, DayGrid grid, boolean repeatsToday, List<Double> excessKw, List<ChargingPlan> plans) {
    private static final int FORMAT_VERSION = 2;
    private static final double MILLI_PER_KILO = 1e6;

    /** What rounding each plan to the milliwatt and the verifier's tolerance may leave of a sum. */
    private static final double ROUNDING_KW = 2e-3;

    /** Two days of 25 hours in periods of 5 minutes. */
    private static final int MOST_PERIODS = 600;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    static DayPlans of(ServedRevision revision, String fleet, List<ChargingPlan> plans) {
        Series fleetMw = revision.schedule().dispatch().fleetMw().getOrDefault(fleet, Series.ZERO);
        List<Double> excessKw = IntStream.range(0, revision.frozenPeriods())
                .mapToDouble(t -> plans.stream().mapToDouble(plan -> plan.kw(t)).sum() - 1000 * fleetMw.at(t))
                .mapToObj(kw -> Math.abs(kw) <= ROUNDING_KW + plans.size() / MILLI_PER_KILO
                        ? 0
                        : Math.rint(kw * MILLI_PER_KILO) / MILLI_PER_KILO)
                .toList();
        return new DayPlans(revision.revision(), revision.grid(), revision.repeatsToday(), excessKw, plans);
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
            json.writeBooleanField("repeatsToday", repeatsToday);
            json.writeFieldName("excessKw");
            write(excessKw, json);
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
            int format = field(json, "formatVersion").getIntValue();
            if (format != 1 && format != FORMAT_VERSION) {
                throw new IOException("its formatVersion " + format + " is not known");
            }
            long revision = field(json, "revision").getLongValue();
            DayGrid grid = new DayGrid(
                    ZonedDateTime.parse(field(json, "start").getText()),
                    field(json, "periodMinutes").getIntValue(),
                    field(json, "periods").getIntValue());
            boolean repeatsToday = format > 1 && field(json, "repeatsToday").getBooleanValue();
            List<Double> excessKw = format > 1 ? numbers(field(json, "excessKw")) : List.of();
            field(json, "plans");
            List<ChargingPlan> plans = new ArrayList<>();
            double[] kw = new double[MOST_PERIODS];
            while (json.nextToken() == JsonToken.START_ARRAY) {
                plans.add(plan(json, format, kw));
            }
            return new DayPlans(revision, grid, repeatsToday, excessKw, plans);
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
        ChargingPlan.Account account = plan.account();
        write(
                account == null
                        ? List.of()
                        : List.of(account.cost(), account.saving(), account.aheadCost(), account.aheadSaving()),
                json);
        write(numbersOf(plan.battery()), json);
        for (int t = plan.firstPeriod(); t < plan.endPeriod(); t++) {
            json.writeNumber(Math.round(plan.kw(t) * MILLI_PER_KILO));
        }
        json.writeEndArray();
    }

    private static ChargingPlan plan(JsonParser json, int format, double[] kw) throws IOException {
        String session = json.nextTextValue();
        Instant arrival = Instant.ofEpochMilli(json.nextLongValue(0));
        Instant departure = Instant.ofEpochMilli(json.nextLongValue(0));
        double gainedKwh = json.nextLongValue(0) / MILLI_PER_KILO;
        double shortKwh = json.nextLongValue(0) / MILLI_PER_KILO;
        int first = json.nextIntValue(0);
        List<Double> account = format > 1 ? nextNumbers(json) : List.of();
        List<Double> battery = format > 1 ? nextNumbers(json) : List.of();
        int count = 0;
        while (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            kw[count++] = json.getLongValue() / MILLI_PER_KILO;
        }
        ChargingPlan plan = new ChargingPlan(
                Objects.requireNonNull(session),
                arrival,
                departure,
                first,
                Arrays.copyOf(kw, count),
                gainedKwh,
                shortKwh);
        if (!account.isEmpty()) {
            plan = plan.withAccount(
                    new ChargingPlan.Account(account.get(0), account.get(1), account.get(2), account.get(3)));
        }
        return battery.isEmpty()
                ? plan
                : plan.withBattery(new ChargingPlan.Battery(
                        battery.size() > 3 ? battery.get(3) : null, battery.get(0), battery.get(1), battery.get(2)));
    }

    /** The capacity comes last, since it may be unknown. */
    private static List<Double> numbersOf(ChargingPlan.@Nullable Battery battery) {
        return battery == null
                ? List.of()
                : Stream.of(
                                battery.arrivalKwh(),
                                battery.chargeEfficiency(),
                                battery.dischargeEfficiency(),
                                battery.capacityKwh())
                        .filter(Objects::nonNull)
                        .toList();
    }

    private static void write(List<Double> numbers, JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (double number : numbers) {
            json.writeNumber(number);
        }
        json.writeEndArray();
    }

    private static List<Double> nextNumbers(JsonParser json) throws IOException {
        json.nextToken();
        return numbers(json);
    }

    private static List<Double> numbers(JsonParser json) throws IOException {
        List<Double> numbers = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            numbers.add(json.getDoubleValue());
        }
        return numbers;
    }

    private static JsonParser field(JsonParser json, String name) throws IOException {
        if (!name.equals(json.nextFieldName())) {
            throw new IOException("it lacks " + name);
        }
        json.nextToken();
        return json;
    }
}
