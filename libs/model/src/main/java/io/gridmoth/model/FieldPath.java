package io.gridmoth.model;

import org.jspecify.annotations.Nullable;

/**
 * A position in a document, such as {@code system.thermalUnits[2].minMw}.
 *
 * @param parent null for the document itself
 * @param name the field's name; empty for an item of a list
 * @param index the item's position; −1 for a field
 */
public record FieldPath(@Nullable FieldPath parent, String name, int index) {
    public static final FieldPath ROOT = new FieldPath(null, "", -1);

    public FieldPath field(String field) {
        return new FieldPath(this, field, -1);
    }

    public FieldPath item(int position) {
        return new FieldPath(this, "", position);
    }

    /** Whether this is the other position, or lies inside it. */
    public boolean isWithin(FieldPath other) {
        return equals(other) || (parent != null && parent.isWithin(other));
    }

    @Override
    public String toString() {
        if (parent == null) {
            return "";
        }
        if (index >= 0) {
            return parent + "[" + index + "]";
        }
        return parent.parent == null ? name : parent + "." + name;
    }
}
