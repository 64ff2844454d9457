package io.gridmoth.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sentences for people, which keep their periods and quantities as data until a {@link Wording} words them.
 *
 * <pre>{@code
 * Message.of("In {}, {} lacks {}.", Message.period(2), unit.id(), Message.mw(0.005))  // In period 3, G1 lacks 0.005 MW.
 * }</pre>
 */
public final class Message {
    private static final String GAP = "{}";

    private sealed interface Part {}

    private record Words(String words) implements Part {}

    private record Periods(int first, int last) implements Part {}

    private record Power(double mw) implements Part {}

    private record Energy(double mwh) implements Part {}

    private final List<Part> parts;

    private Message(List<Part> parts) {
        this.parts = List.copyOf(parts);
    }

    /** Words that no wording changes, such as an asset's name. */
    public static Message literal(String words) {
        return new Message(List.of(new Words(words)));
    }

    /**
     * A template in which each <code>{}</code> stands for the next value: a text, or anything else as a {@link
     * #literal}. Users' names belong among the values, never in the template.
     */
    public static Message of(String template, Object... values) {
        List<Part> parts = new ArrayList<>();
        int from = 0;
        for (Object value : values) {
            int gap = template.indexOf(GAP, from);
            if (gap < 0) {
                throw new IllegalArgumentException(values.length + " values are too many for: " + template);
            }
            parts.add(new Words(template.substring(from, gap)));
            parts.addAll((value instanceof Message text ? text : literal(value.toString())).parts);
            from = gap + GAP.length();
        }
        parts.add(new Words(template.substring(from)));
        return new Message(parts);
    }

    /** A period, counted from 0. */
    public static Message period(int period) {
        return periods(period, period);
    }

    /** The periods from the first to the last, both included and counted from 0. */
    public static Message periods(int first, int last) {
        return new Message(List.of(new Periods(first, last)));
    }

    public static Message mw(double mw) {
        return new Message(List.of(new Power(mw)));
    }

    public static Message mwh(double mwh) {
        return new Message(List.of(new Energy(mwh)));
    }

    /** This text, followed by another as {@link #of} makes it. */
    public Message and(String template, Object... values) {
        return of("{}{}", this, of(template, values));
    }

    /** The text for a horizon that begins so many periods earlier. */
    public Message shifted(int periods) {
        return new Message(parts.stream()
                .map(part ->
                        part instanceof Periods span ? new Periods(span.first + periods, span.last + periods) : part)
                .toList());
    }

    public String worded(Wording wording) {
        StringBuilder out = new StringBuilder();
        for (Part part : parts) {
            if (part instanceof Words words) {
                out.append(words.words);
            } else if (part instanceof Power power) {
                out.append(wording.power(power.mw));
            } else if (part instanceof Energy energy) {
                out.append(wording.energy(energy.mwh));
            } else if (part instanceof Periods span) {
                String name = wording.periods(span.first, span.last);
                boolean opensSentence = out.isEmpty() || out.toString().endsWith(". ");
                out.append(opensSentence ? Character.toUpperCase(name.charAt(0)) + name.substring(1) : name);
            }
        }
        return out.toString();
    }

    /** Two texts are equal if they read the same, so that one equals its copy from a file. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message text && toString().equals(text.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** In {@link Wording#PLAIN}. */
    @Override
    public String toString() {
        return worded(Wording.PLAIN);
    }
}
