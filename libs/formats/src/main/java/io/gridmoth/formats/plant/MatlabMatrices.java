package io.gridmoth.formats.plant;

import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.InputFiles;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The literal matrices of a MATLAB case file. Nothing in the file is run. */
final class MatlabMatrices {
    private static final Pattern SIGN =
            Pattern.compile("(?im)^[ \\t]*(function\\s+\\S[^\\n=]{0,200}=|\\w+\\.(bus|gen|baseMVA)[ \\t]*=)");
    private static final Pattern START = Pattern.compile("\\s*(?:\\w+\\.)?(\\w+)\\s*=\\s*\\[");
    private static final Pattern BASE = Pattern.compile("(?i)(?:^|[;,])\\s*(?:\\w+\\.)?baseMVA\\s*=(?!=)([^;,]*)");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eEdD][-+]?\\d{1,3})?");
    private static final Pattern BETWEEN = Pattern.compile("[\\s,\\u00a0]+");
    private static final int MAX_CHARS = 128 << 20;
    private static final int MAX_NUMBERS = 8_000_000;

    /** A row's numbers, with NaN for whatever is not a finite one. */
    record MatrixRow(long line, double[] values) {
        /** The value in a column that counts from 1, as MATPOWER's manual does; NaN beyond the last. */
        double at(int column) {
            return column <= values.length ? values[column - 1] : Double.NaN;
        }

        /** Whether it is as wide as its matrix's first row, with finite numbers in these columns. If not, says why. */
        boolean has(MatrixRow first, String matrix, Faults faults, int... columns) {
            String place = "line " + line;
            if (values.length != first.values.length) {
                faults.add(
                        place,
                        "has " + values.length + " columns, but the first row of mpc." + matrix + " has "
                                + first.values.length + ".");
                return false;
            }
            for (int column : columns) {
                if (Double.isNaN(at(column))) {
                    faults.add(place, "column " + column + " of mpc." + matrix + " is not a finite number.");
                    return false;
                }
            }
            return true;
        }
    }

    private final Map<String, List<MatrixRow>> matrices = new HashMap<>();
    private final Map<String, Integer> rowCounts = new LinkedHashMap<>();
    private final StringBuilder pending = new StringBuilder();
    private final List<String> kept;
    private final Pattern change;
    private double baseMva = Double.NaN;
    private @Nullable String open;
    private int numbers;

    MatlabMatrices(TextFile file, boolean withNetwork) {
        kept = withNetwork ? List.of("bus", "gen", "gencost", "branch", "dcline") : List.of("bus", "gen", "gencost");
        change = Pattern.compile("(?i)(?:^|[;,])\\s*(?:\\w+\\.)?(" + String.join("|", kept)
                + ")\\s*(?:\\([^=]{0,200}\\))?\\s*=(?!=)|^\\s*mpc\\s*=\\s*\\w+\\(");
        if (isTooLarge(file)) {
            throw new InvalidInputException("", InputFiles.tooLarge(MAX_CHARS));
        }
        try (BufferedReader text = new BufferedReader(file.open())) {
            long line = 0;
            boolean inComment = false;
            for (String code = text.readLine(); code != null; code = text.readLine()) {
                line++;
                inComment |= code.strip().equals("%{");
                if (!inComment) {
                    read(code.substring(0, commentStart(code)), line);
                }
                inComment &= !code.strip().equals("%}");
            }
        } catch (IOException e) {
            throw FileContent.damaged(e);
        }
        if (open != null) {
            throw new InvalidInputException(
                    "", "The matrix " + Faults.brief(open) + " is not closed. Is the file cut short?");
        }
    }

    static boolean isCase(String head) {
        return SIGN.matcher(head).find();
    }

    /** The rows of {@code bus}, {@code gen} or {@code gencost}, or with a network of {@code branch}. */
    List<MatrixRow> rows(String name) {
        List<MatrixRow> rows = matrices.get(name);
        if (rows == null) {
            throw new InvalidInputException(
                    "",
                    "The MATPOWER case has no mpc." + name
                            + (name.equals("gencost") ? ", so its units have no costs." : "."));
        }
        return rows;
    }

    List<MatrixRow> optionalRows(String name) {
        return matrices.getOrDefault(name, List.of());
    }

    double baseMva() {
        if (Double.isNaN(baseMva)) {
            throw new InvalidInputException("", "The MATPOWER case has no mpc.baseMVA that is a plain number.");
        }
        return baseMva;
    }

    /** How many rows each of the other matrices has. */
    Map<String, Integer> others() {
        return rowCounts;
    }

    private static boolean isTooLarge(TextFile file) {
        try (InputStream in = file.content().open()) {
            return in.skip(MAX_CHARS) == MAX_CHARS && in.read() >= 0;
        } catch (IOException e) {
            throw FileContent.damaged(e);
        }
    }

    private static int commentStart(String code) {
        int percent = code.indexOf('%');
        int hash = code.indexOf('#');
        return Math.min(percent < 0 ? code.length() : percent, hash < 0 ? code.length() : hash);
    }

    private void read(String code, long line) {
        String rest = code;
        if (open == null) {
            Matcher start = START.matcher(code);
            if (!start.lookingAt()) {
                statement(code, line);
                return;
            }
            open = start.group(1).toLowerCase(Locale.ROOT);
            if (kept.contains(open)) {
                matrices.put(open, new ArrayList<>());
            }
            rest = code.substring(start.end());
        }
        int close = rest.indexOf(']');
        int dots = rest.indexOf("...");
        boolean continues = dots >= 0 && (close < 0 || dots < close);
        pending.append(rest, 0, continues ? dots : close < 0 ? rest.length() : close)
                .append(' ');
        if (continues) {
            return;
        }
        for (String row : pending.toString().split(";", -1)) {
            add(open, row.strip(), line);
        }
        pending.setLength(0);
        if (close >= 0) {
            if (kept.contains(open) && !rest.substring(close + 1).matches("[\\s;,]*")) {
                throw computed(line);
            }
            open = null;
        }
    }

    private void statement(String code, long line) {
        if (change.matcher(code).find()) {
            throw computed(line);
        }
        Matcher base = BASE.matcher(code);
        if (base.find()) {
            baseMva = number(base.group(1).strip());
        }
    }

    private static InvalidInputException computed(long line) {
        return new InvalidInputException(
                "line " + line,
                "computes the case's data, and the file is not run. Load it in MATPOWER, and write it with savecase.");
    }

    private void add(String matrix, String row, long line) {
        List<MatrixRow> rows = matrices.get(matrix);
        if (row.isEmpty()) {
            return;
        }
        if (rows == null) {
            if (rowCounts.size() < 100 || rowCounts.containsKey(matrix)) {
                rowCounts.merge(matrix, 1, Integer::sum);
            }
            return;
        }
        double[] values = BETWEEN.splitAsStream(row)
                .limit(MAX_NUMBERS)
                .mapToDouble(MatlabMatrices::number)
                .toArray();
        numbers += values.length + 4;
        if (numbers > MAX_NUMBERS) {
            throw new InvalidInputException(
                    "line " + line, "the case has more numbers than the limit of " + MAX_NUMBERS + ".");
        }
        rows.add(new MatrixRow(line, values));
    }

    private static double number(String token) {
        double value = NUMBER.matcher(token).matches()
                ? Double.parseDouble(token.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
}
