package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.table.Table;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.formats.text.Encodings;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.vehicles.Session;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Charging sessions as JSON, CSV, TSV or xlsx. */
public final class SessionFile {
    private static final int HEAD_BYTES = 4096;
    private static final Pattern JSON = Pattern.compile("\\s*(\\{|\\[\\s*([-\\[\\]{\"0-9]|null|true|false|$))");

    private SessionFile() {}

    /**
     * Keeps the sound rows, and lists the others.
     *
     * @throws InvalidInputException if the file as a whole cannot be read, or lacks a column that every session needs
     */
    public static SessionBatch read(byte[] file, SessionOptions options) {
        if (isJson(file)) {
            SessionJson json = SessionJson.read(Encodings.decode(file), options);
            return new SessionRows(json.table(), options, true, json.ownForm()).read();
        }
        Table table = Table.find(
                TableFile.open(FileContent.of(file), options.encoding, "", options.style)
                        .requireKnownEncoding()
                        .sheets(options.sheet),
                cells -> SessionColumns.isHeader(cells, options));
        return new SessionRows(table, options, false, false).read();
    }

    /** In any Unicode form, since the marks and the zero bytes are passed over. */
    public static boolean isJson(byte[] file) {
        String head = new String(file, 0, Math.min(file.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        return JSON.matcher(head.replaceAll("[\\x00\\x80-\\xff]", "")).lookingAt();
    }

    public static ObjectNode json(Session session) {
        return Json.object()
                .put("id", session.id())
                .put("arrival", session.arrival().toString())
                .put("departure", session.departure().toString())
                .put("energyKwh", session.energyKwh())
                .put("maxChargeKw", session.maxChargeKw())
                .put("maxDischargeKw", session.maxDischargeKw())
                .put("batteryKwh", session.batteryKwh())
                .put("arrivalKwh", session.arrivalKwh())
                .put("minKwh", session.minKwh())
                .put("chargeEfficiency", session.chargeEfficiency())
                .put("dischargeEfficiency", session.dischargeEfficiency())
                .put("charger", session.charger().id())
                .put("connector", session.charger().connector())
                .put("minChargeKw", session.charger().minKw())
                .put("phases", session.charger().phases());
    }
}
