package io.gridmoth.formats.text;

/** How a reader's messages name its options: as the user has to type them. */
public enum OptionStyle {
    /** On a command line. */
    FLAG("--", "--"),
    /** In a request's query. */
    PARAMETER("", "the parameter ");

    private final String prefix;
    private final String prefixInProse;

    OptionStyle(String prefix, String prefixInProse) {
        this.prefix = prefix;
        this.prefixInProse = prefixInProse;
    }

    /** The option as it is typed: for a fault's place, or before {@code =VALUE}. */
    public String name(String option) {
        return prefix + option;
    }

    /** The option by itself in a sentence. */
    public String phrase(String option) {
        return prefixInProse + option;
    }
}
