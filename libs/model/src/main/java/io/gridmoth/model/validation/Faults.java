package io.gridmoth.model.validation;

import io.gridmoth.model.Fault;
import io.gridmoth.model.FieldPath;
import io.gridmoth.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with an input. It keeps the first hundred faults and counts the rest. */
public final class Faults {
    private static final int KEPT = 100;
    private static final int QUOTED_LENGTH = 60;

    private final List<Fault> kept = new ArrayList<>();
    private int count;

    public void add(String place, String message) {
        add(new Fault(place, message));
    }

    /** A fault in a document, within the asset of this id, which may be blank. */
    public void add(FieldPath path, String id, String message) {
        boolean named = !id.isBlank() && !path.equals(FieldPath.ROOT);
        add(new Fault(named ? path + " (" + brief(id) + ")" : path.toString(), message, path));
    }

    private void add(Fault fault) {
        if (count++ < KEPT) {
            kept.add(fault);
        }
    }

    public int count() {
        return count;
    }

    public List<Fault> toList() {
        List<Fault> all = new ArrayList<>(kept);
        if (count > KEPT) {
            all.add(new Fault("", (count - KEPT) + " more faults are not shown."));
        }
        return all;
    }

    /** Throws an {@link InvalidInputException} if there is a fault. */
    public void throwIfAny() {
        if (count > 0) {
            throw new InvalidInputException(toList());
        }
    }

    /** A user's text in quotes, fit for one line of a message. */
    public static String quote(String text) {
        return '"' + brief(text) + '"';
    }

    /** A user's text, cut short and without control characters. */
    public static String brief(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(QUOTED_LENGTH).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.length() < text.length() ? shown + "..." : shown.toString();
    }
}
