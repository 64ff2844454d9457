package io.gridmoth.formats.table;

import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file told apart by its content: a workbook, or text, which a zip may hold as its only file. */
public final class TableFile {
    private final @Nullable Workbook workbook;
    private final @Nullable TextFile text;
    private final String head;
    private final OptionStyle style;

    private TableFile(@Nullable Workbook workbook, @Nullable TextFile text, OptionStyle style) {
        this.style = style;
        this.workbook = workbook;
        this.text = text;
        this.head = text == null ? "" : text.head().stripLeading();
    }

    /** As for {@link TextFile#of}, {@code expected} is text by which a code page can be recognised. */
    public static TableFile open(FileContent content, @Nullable Charset encoding, String expected, OptionStyle style) {
        if (content.startsWith('P', 'K', 3, 4)) {
            ZipArchive zip = new ZipArchive(content.bytes());
            return zip.names().contains(Workbook.INDEX)
                    ? new TableFile(new Workbook(zip), null, style)
                    : open(zip.content(onlyFile(zip)), encoding, expected, style);
        }
        if (content.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
            throw refusal("This is an old xls workbook, or one with a password. Save it as xlsx or CSV, without one.");
        }
        if (content.startsWith(0x1f, 0x8b)) {
            throw refusal("The file is packed with gzip. Unpack it first.");
        }
        TableFile file = new TableFile(null, TextFile.of(content, encoding, expected), style);
        if (file.head.isEmpty() && content.head(1 << 18).length < 1 << 18) {
            throw refusal("The file is empty.");
        }
        if (file.head.startsWith("%PDF")
                || file.head.chars().limit(512).filter(c -> c < '\t').count() > 4) {
            throw refusal("This is neither text nor an xlsx workbook.");
        }
        if (file.head.regionMatches(true, 0, "<!doctype html", 0, 14)
                || file.head.regionMatches(true, 0, "<html", 0, 5)) {
            throw refusal("This is a web page (HTML). Did the download fail?");
        }
        return file;
    }

    /** Null for a workbook. */
    public @Nullable TextFile text() {
        return text;
    }

    public boolean isXml() {
        return Pattern.compile("<[?!]|<[\\w:.-]+(\\s+xmlns|>\\s*<)")
                .matcher(head)
                .lookingAt();
    }

    public boolean isJson() {
        return Pattern.compile("\\{\\s*\"|\\[\\s*[\\[{]").matcher(head).lookingAt();
    }

    /** Refuses a file whose names could be misread, for want of its code page. */
    public TableFile requireKnownEncoding() {
        if (text != null && text.isDoubtful()) {
            throw refusal("The text's encoding is neither Unicode nor Western European. Save it as UTF-8, or name its"
                    + " code page, as in " + style.name("encoding") + "=windows-1250.");
        }
        return this;
    }

    /** A workbook's visible sheets, or just the one of this name; for text, its only sheet. */
    public List<Sheet> sheets(@Nullable String name) {
        if (workbook == null) {
            if (isXml() || isJson()) {
                throw refusal("This is " + (isXml() ? "XML" : "JSON") + ", where CSV, TSV or xlsx is expected.");
            }
            return List.of(new DelimitedText(Objects.requireNonNull(text)));
        }
        List<Sheet> all = workbook.sheets();
        if (all.isEmpty()) {
            throw refusal("The workbook has no visible sheet.");
        }
        List<Sheet> chosen = all.stream()
                .filter(sheet -> name == null || sheet.name().strip().equalsIgnoreCase(name.strip()))
                .toList();
        if (chosen.isEmpty()) {
            throw new InvalidInputException(
                    style.name("sheet"),
                    "the workbook has no sheet " + Faults.quote(String.valueOf(name)) + ". It has "
                            + Headings.listed(all.stream().map(Sheet::name).toList()) + ".");
        }
        return chosen;
    }

    private static String onlyFile(ZipArchive zip) {
        List<String> files = zip.names().stream()
                .filter(name -> !name.endsWith("/") && !name.startsWith("__MACOSX/"))
                .toList();
        if (files.contains("content.xml") || files.contains("xl/workbook.bin")) {
            throw refusal("This is an OpenDocument or xlsb workbook. Save it as xlsx or CSV.");
        }
        if (files.size() != 1) {
            throw refusal("The zip is no xlsx workbook, and holds " + files.size() + " files. Unpack the one to read.");
        }
        return files.get(0);
    }

    private static InvalidInputException refusal(String message) {
        return new InvalidInputException("", message);
    }
}
