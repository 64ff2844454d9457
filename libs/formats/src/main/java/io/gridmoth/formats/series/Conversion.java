package io.gridmoth.formats.series;

import org.jspecify.annotations.Nullable;

/** From a file's unit to Gridmoth's: MW, or currency per MWh. */
sealed interface Conversion permits SeriesUnit, PriceUnit {
    /** Converts the value of an interval of this length. */
    double convert(double value, long seconds);

    /** Null for power, and for a price whose file does not say. */
    default @Nullable String currency() {
        return null;
    }
}
