package io.gridmoth.formats.table;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.Locale;

/** The order of day, month and year in a date that is all digits. */
public enum DateOrder {
    DMY,
    MDY,
    YMD;

    /** The order that {@code --date-order} names. */
    public static DateOrder named(String name, OptionStyle style) {
        for (DateOrder order : values()) {
            if (order.name().equalsIgnoreCase(name.strip())) {
                return order;
            }
        }
        throw new InvalidInputException(
                style.name("date-order"), Faults.quote(name) + " is not one of dmy, mdy and ymd.");
    }

    String option(OptionStyle style) {
        return style.name("date-order") + "=" + name().toLowerCase(Locale.ROOT);
    }
}
