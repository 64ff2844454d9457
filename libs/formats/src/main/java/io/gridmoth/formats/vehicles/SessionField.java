package io.gridmoth.formats.vehicles;

import io.gridmoth.formats.table.Headings;
import java.util.List;
import java.util.stream.Stream;

/** A field of a charging session, and the headings under which files are known to give it. */
enum SessionField {
    ID("id", "sessionid", "transactionid", "session", "transaction"),
    ARRIVAL(
            "arrival",
            "arrivaltime",
            "start",
            "starttime",
            "startplugin",
            "plugin",
            "plugintime",
            "connectiontime",
            "transactionstart",
            "sessionstart"),
    DEPARTURE(
            "departure",
            "departuretime",
            "end",
            "endtime",
            "stop",
            "stoptime",
            "endplugout",
            "plugout",
            "plugouttime",
            "disconnecttime",
            "transactionstop",
            "sessionend"),
    ENERGY("energyKwh", "kwh", "kwhdelivered", "elkwh", "totalenergy", "energy", "energywh"),
    MAX_CHARGE("maxChargeKw", "chargerkw", "maxpowerkw", "maxpower", "powerkw", "maxpowerw"),
    MAX_DISCHARGE("maxDischargeKw"),
    BATTERY("batteryKwh"),
    ARRIVAL_CHARGE("arrivalKwh"),
    MIN_CHARGE("minKwh"),
    CHARGE_EFFICIENCY("chargeEfficiency"),
    DISCHARGE_EFFICIENCY("dischargeEfficiency"),
    MIN_POWER("minChargeKw", "minchargepower", "minchargingpower", "minchargew"),
    PHASES("phases", "numberphases", "numberofphases"),
    CONNECTOR("connector", "connectorid", "connectornumber", "portnumber"),
    /** A site, a garage or a user is no charger, so their columns are not among these. */
    CHARGER(
            "charger",
            "chargerid",
            "chargepointid",
            "chargepoint",
            "chargeboxid",
            "chargingstationid",
            "stationid",
            "sharedid");

    static final List<String> LABELS =
            Stream.of(values()).map(field -> field.label).toList();

    final String label;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> headings;

    SessionField(String label, String... otherHeadings) {
        this.label = label;
        headings = Stream.concat(Stream.of(otherHeadings), Stream.of(Headings.folded(label)))
                .toList();
    }

    boolean describesCharger() {
        return compareTo(MIN_POWER) >= 0;
    }

    /** The index of the heading that fits best, or −1. */
    int findIn(List<String> header) {
        List<String> folded = header.stream()
                .map(heading -> Headings.folded(heading).replace("utc", ""))
                .toList();
        if (header.contains(label)) {
            return header.indexOf(label);
        }
        return headings.stream()
                .mapToInt(folded::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }
}
