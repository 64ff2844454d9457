package io.gridmoth.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with an input.
 *
 * @param place a field's path or a file's line, such as {@code system.thermalUnits[2] (G3)}; empty for the whole input
 * @param message the value, what is wrong with it and, where one is known, the remedy
 * @param path the place as data, for a program to compare; null where it is no field of a document
 */
public record Fault(String place, String message, @Nullable FieldPath path) {
    public Fault(String place, String message) {
        this(place, message, null);
    }

    /** Two faults are equal if they read the same, so that one equals its copy from a service's answer. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fault fault && place.equals(fault.place) && message.equals(fault.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(place, message);
    }

    @Override
    public String toString() {
        return place.isEmpty() ? message : place + ": " + message;
    }
}
