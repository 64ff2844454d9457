package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.FieldPath;
import io.gridmoth.model.Series;
import java.util.Map;

/** A path in an input, with the checks that any value there may need. Each check says whether it passed. */
record Place(Faults faults, FieldPath path, String id) {
    static Place root(Faults faults) {
        return new Place(faults, FieldPath.ROOT, "");
    }

    Place field(String name) {
        return new Place(faults, path.field(name), id);
    }

    Place item(int index) {
        return new Place(faults, path.item(index), id);
    }

    Place of(String assetId) {
        return new Place(faults, path, assetId);
    }

    /** Where a series states its value for a period. */
    Place period(Series series, int period) {
        return series.isConstant() ? this : item(period);
    }

    void fault(String message) {
        faults.add(path, id, message);
    }

    boolean quantity(double value) {
        return bounded(value, Limits.QUANTITY);
    }

    boolean coefficient(double value) {
        return bounded(value, Limits.RATE);
    }

    boolean nonNegative(double value) {
        return quantity(value) && sign(value);
    }

    /** Checks a limit, for which positive infinity means none. */
    boolean limit(double value) {
        if (Double.isNaN(value)) {
            fault("NaN is not a number.");
        }
        return sign(value);
    }

    boolean sign(double value) {
        if (value < 0) {
            fault(plain(value) + " is negative; it must be 0 or more.");
        }
        return value >= 0;
    }

    boolean atMost(long count, int limit, String things) {
        if (count > limit) {
            fault("has " + count + " " + things + "; the limit is " + limit + ".");
        }
        return count <= limit;
    }

    /** Checks the id of the asset here, and enters it among those {@code taken}, with its path. */
    void uniqueId(Map<String, String> taken) {
        String earlier = taken.putIfAbsent(id, path.toString());
        if (id.isBlank()) {
            field("id").fault("is empty.");
        } else if (id.chars().anyMatch(Character::isISOControl)) {
            field("id").fault("holds a control character, such as a tab or a line break.");
        } else if (field("id").atMost(id.length(), Limits.ID_LENGTH, "characters") && earlier != null) {
            field("id").fault(Faults.quote(id) + " is a duplicate: it is also the id of " + earlier + ".");
        }
    }

    private boolean bounded(double value, double limit) {
        if (!Double.isFinite(value)) {
            fault(value + " is not a finite number.");
        } else if (Math.abs(value) > limit) {
            fault(plain(value) + " is too large; the limit is " + plain(limit) + ". Is it in another unit?");
        }
        return Math.abs(value) <= limit;
    }
}
