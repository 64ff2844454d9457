package io.gridmoth.model;

import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * The mismatch of each balance: positive is unserved demand, negative is surplus.
 *
 * @param reserveMw the reserve that is lacking; more than is required is no mismatch
 * @param busMw with a network, the parts of {@code powerMw} by bus; a bus without a row has none
 */
public record Shortfall(Series powerMw, Series heatMw, Series reserveMw, Map<String, Series> busMw) {
    public static final Shortfall NONE = new Shortfall(Series.ZERO, Series.ZERO);

    public Shortfall {
        busMw = Tables.copyOf(busMw);
    }

    public Shortfall(Series powerMw, Series heatMw, Series reserveMw) {
        this(powerMw, heatMw, reserveMw, Map.of());
    }

    public Shortfall(Series powerMw, Series heatMw) {
        this(powerMw, heatMw, Series.ZERO);
    }

    /** Whether every balance holds in every period. */
    public boolean isZero() {
        return powerMw.isZero()
                && heatMw.isZero()
                && reserveMw.isZero()
                && busMw.values().stream().allMatch(Series::isZero);
    }

    /** Changes the series of every balance. */
    public Shortfall map(UnaryOperator<Series> change) {
        return combine(this, (own, same) -> change.apply(own));
    }

    /** The periods from {@code from} up to, but not including, {@code to}. */
    public Shortfall slice(int from, int to) {
        return map(row -> row.slice(from, to));
    }

    /** The first {@code kept} periods of this shortfall and then those of another, {@code periods} in all. */
    public Shortfall followedBy(Shortfall rest, int kept, int periods) {
        return combine(rest, (own, next) -> own.followedBy(next, kept, periods));
    }

    private Shortfall combine(Shortfall other, BinaryOperator<Series> rows) {
        return new Shortfall(
                rows.apply(powerMw, other.powerMw),
                rows.apply(heatMw, other.heatMw),
                rows.apply(reserveMw, other.reserveMw),
                Tables.combine(
                        busMw,
                        other.busMw,
                        (own, theirs) -> rows.apply(
                                Objects.requireNonNullElse(own, Series.ZERO),
                                Objects.requireNonNullElse(theirs, Series.ZERO))));
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private Series powerMw;
        private Series heatMw;
        private Series reserveMw;
        private Map<String, Series> busMw;

        private Builder(Shortfall from) {
            powerMw = from.powerMw;
            heatMw = from.heatMw;
            reserveMw = from.reserveMw;
            busMw = from.busMw;
        }

        public Builder powerMw(Series value) {
            powerMw = value;
            return this;
        }

        public Builder heatMw(Series value) {
            heatMw = value;
            return this;
        }

        public Builder reserveMw(Series value) {
            reserveMw = value;
            return this;
        }

        public Builder busMw(Map<String, Series> value) {
            busMw = value;
            return this;
        }

        public Shortfall build() {
            return new Shortfall(powerMw, heatMw, reserveMw, busMw);
        }
    }
}
