package io.gridmoth.formats.text;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file with the encoding in which to read it.
 *
 * @param isDoubtful whether letters beyond ASCII may be misread, because the code page is unknown
 */
public record TextFile(FileContent content, Charset charset, boolean isDoubtful) {
    private static final int HEAD_BYTES = 1 << 18;

    private static final List<String> CODE_PAGES = List.of(
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1257",
            "windows-31j",
            "GBK",
            "x-windows-949",
            "Big5",
            "IBM850",
            "x-MacRoman");

    /**
     * Works out the encoding.
     *
     * @param stated the encoding if the user gave one
     * @param expected text that the file should hold, such as a column's name, by which a code page can be recognised
     */
    public static TextFile of(FileContent content, @Nullable Charset stated, String expected) {
        byte[] head = content.head(HEAD_BYTES);
        Charset known = stated != null ? stated : Encodings.wide(head);
        if (known != null) {
            return new TextFile(content, known, false);
        }
        if (isUtf8(content)) {
            return new TextFile(content, StandardCharsets.UTF_8, false);
        }
        String wanted = expected.strip().toLowerCase(Locale.ROOT);
        if (wanted.chars().anyMatch(c -> c >= 0x80)) {
            for (String name : CODE_PAGES) {
                if (Charset.isSupported(name)
                        && new String(head, Charset.forName(name))
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted)) {
                    return new TextFile(content, Charset.forName(name), false);
                }
            }
        }
        Charset western = Encodings.western();
        return new TextFile(content, western, Encodings.firstUnwestern(new String(head, western)) >= 0);
    }

    /** The encoding of this name; it throws an {@link InvalidInputException} for an unknown one. */
    public static Charset charset(String name, OptionStyle style) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    style.name("encoding"), Faults.quote(name) + " is not an encoding, such as UTF-8 or windows-1250.");
        }
    }

    /** The text from after its byte-order mark. */
    public Reader open() throws IOException {
        Reader reader = new BufferedReader(new InputStreamReader(content.open(), charset), 1 << 16);
        do {
            reader.mark(1);
        } while (reader.read() == '\ufeff');
        reader.reset();
        return reader;
    }

    /** The text's beginning, which may end within a line. */
    public String head() {
        return new String(content.head(HEAD_BYTES), charset).replace("\ufeff", "");
    }

    private static boolean isUtf8(FileContent content) {
        try (Reader reader = new InputStreamReader(content.open(), StandardCharsets.UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        } catch (IOException e) {
            throw FileContent.damaged(e);
        }
    }
}
