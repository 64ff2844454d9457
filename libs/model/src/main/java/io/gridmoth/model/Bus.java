package io.gridmoth.model;

/**
 * A node of the network.
 *
 * @param loadShare its weight, which may be negative, in the load that the forecast gives to no bus
 */
public record Bus(String id, double loadShare) {
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private double loadShare;

        private Builder(Bus from) {
            id = from.id;
            loadShare = from.loadShare;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder loadShare(double value) {
            loadShare = value;
            return this;
        }

        public Bus build() {
            return new Bus(id, loadShare);
        }
    }
}
