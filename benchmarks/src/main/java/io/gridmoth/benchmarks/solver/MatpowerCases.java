package io.gridmoth.benchmarks.solver;

import io.gridmoth.formats.plant.ImportOptions;
import io.gridmoth.formats.plant.NetworkOptions;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A MATPOWER file with its network, for its own hour or for a day. */
final class MatpowerCases {
    private static final double RAMP_SHARE_PER_HOUR = 0.3;

    private MatpowerCases() {}

    static DispatchCase hour(Path file, String name) {
        return PlantImport.read(FileContent.of(file), name, ImportOptions.NONE.withNetwork(NetworkOptions.OWN))
                .problem();
    }

    /** Every load follows the shape and peaks at the hour's, and each unit ramps by 30% of its range an hour. */
    static DispatchCase day(DispatchCase hour, double[] shape) {
        double peak = Arrays.stream(shape).max().orElseThrow();
        double[] shares = Arrays.stream(shape).map(mw -> mw / peak).toArray();
        Map<String, Series> busLoadMw = new LinkedHashMap<>(hour.forecast().busLoadMw());
        busLoadMw.replaceAll((bus, mw) -> shaped(mw, shares));
        List<ThermalUnit> units = hour.system().thermalUnits().stream()
                .map(unit -> {
                    double ramp = RAMP_SHARE_PER_HOUR * (unit.maxMw() - unit.minMw());
                    return unit.withRamps(ramp, ramp).withInitialMw(null);
                })
                .toList();
        return hour.withSystem(hour.system().toBuilder().thermalUnits(units).build())
                .withForecast(hour.forecast().toBuilder()
                        .loadMw(shaped(hour.forecast().loadMw(), shares))
                        .busLoadMw(busLoadMw)
                        .build());
    }

    private static Series shaped(Series peakMw, double[] shares) {
        return Series.of(
                Arrays.stream(shares).map(share -> share * peakMw.at(0)).toArray());
    }
}
