package io.gridmoth.formats.table;

import io.gridmoth.model.validation.Faults;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the headings of columns, whatever their letter case, accents, spaces and punctuation. */
public final class Headings {
    private static final int LISTED = 30;
    private static final int COMPARED_CHARS = 500;
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern BRACKETED = Pattern.compile("\\[[^\\]]*\\]|\\([^)]*\\)");

    private Headings() {}

    /** Just the letters and digits, in lower case. */
    public static String folded(String heading) {
        return NOT_WORD.matcher(plain(heading).toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The words in lower case; a capital after a small letter starts one. */
    public static List<String> words(String heading) {
        String spaced = HUMP.matcher(plain(heading)).replaceAll(" ").toLowerCase(Locale.ROOT);
        return NOT_WORD.splitAsStream(spaced).filter(word -> !word.isEmpty()).toList();
    }

    /** Without what stands in brackets, which is usually a unit. */
    public static String withoutBrackets(String heading) {
        return BRACKETED.matcher(plain(heading)).replaceAll(" ");
    }

    /** What stands in brackets, folded, and once if a row of units repeats it. */
    public static String inBrackets(String heading) {
        return BRACKETED
                .matcher(plain(heading))
                .results()
                .map(part -> folded(part.group()))
                .distinct()
                .collect(Collectors.joining());
    }

    /** The first few in quotes, for a message. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(LISTED).map(Faults::quote).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    private static String plain(String heading) {
        String head = heading.substring(0, Math.min(heading.length(), COMPARED_CHARS));
        String decomposed =
                MARKS.matcher(Normalizer.normalize(head, Normalizer.Form.NFKD)).replaceAll("");
        return Normalizer.normalize(decomposed, Normalizer.Form.NFC);
    }
}
