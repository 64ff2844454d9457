package io.gridmoth.formats.series;

import io.gridmoth.model.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A day's mean in each period, of power or of a price. */
record DayValues(int periodMinutes, Series values, @Nullable String currency, List<String> warnings) {}
