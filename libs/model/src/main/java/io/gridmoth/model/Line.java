package io.gridmoth.model;

/**
 * A line or a transformer. Its flow is {@code baseMva · (angle at from − angle at to − shift) / reactance}.
 *
 * @param reactance per unit; negative for a series capacitor
 * @param maxMw the limit in either direction; positive infinity for none
 * @param emergencyMw the limit after the loss of another line; positive infinity for none
 */
public record Line(
        String id, String from, String to, double reactance, double maxMw, double emergencyMw, double shiftDegrees) {
    /** A line without a phase shift, whose one limit also holds in an emergency. */
    public static Line of(String id, String from, String to, double reactance, double maxMw) {
        return new Line(id, from, to, reactance, maxMw, maxMw, 0);
    }

    /** Its limit in a period, after a derating: 0 where it is out of service, and positive infinity for none. */
    public double limitMw(Forecast forecast, int period) {
        return Math.min(maxMw, forecast.availableMw(id, period));
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private String from;
        private String to;
        private double reactance;
        private double maxMw;
        private double emergencyMw;
        private double shiftDegrees;

        private Builder(Line original) {
            id = original.id;
            from = original.from;
            to = original.to;
            reactance = original.reactance;
            maxMw = original.maxMw;
            emergencyMw = original.emergencyMw;
            shiftDegrees = original.shiftDegrees;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder from(String value) {
            from = value;
            return this;
        }

        public Builder to(String value) {
            to = value;
            return this;
        }

        public Builder reactance(double value) {
            reactance = value;
            return this;
        }

        public Builder maxMw(double value) {
            maxMw = value;
            return this;
        }

        public Builder emergencyMw(double value) {
            emergencyMw = value;
            return this;
        }

        public Builder shiftDegrees(double value) {
            shiftDegrees = value;
            return this;
        }

        public Line build() {
            return new Line(id, from, to, reactance, maxMw, emergencyMw, shiftDegrees);
        }
    }
}
