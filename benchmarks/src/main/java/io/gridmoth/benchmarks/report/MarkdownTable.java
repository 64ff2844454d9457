package io.gridmoth.benchmarks.report;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a table row by row. Its first column is text, and its others are numbers. */
public final class MarkdownTable {
    private MarkdownTable() {}

    public static void titled(String title, String... headings) {
        System.out.println("\n" + title);
        head(headings);
    }

    public static void head(String... headings) {
        System.out.println();
        row((Object[]) headings);
        System.out.println("| --- |" + " ---: |".repeat(headings.length - 1));
    }

    public static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }
}
