package io.gridmoth.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.model.Series;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommitmentChartTest {
    private final Map<String, Series> on = new LinkedHashMap<>(Map.of("Diesel %s", Series.of(1, 0, 0, 1, 1, 0, 0, 0)));

    @Test
    void marksTheStartsButNotAUnitThatWasOnAlready() {
        on.put("Coal", Series.constant(1));

        assertThat(chart()).isEqualToNormalizingNewlines("""
                Unit       1     7
                Diesel %s  #..^#...
                Coal       ########
                ^ starts, # runs, . is off.
                """);
    }

    @Test
    void countsTheUnitsThatNeverSwitchWhereThereAreMany() {
        for (int i = 0; i < 30; i++) {
            on.put("G" + i, Series.constant(i < 10 ? 1 : 0));
        }

        assertThat(chart()).contains("#..^#...", "10 always on, 20 always off;").hasLineCount(4);
    }

    private String chart() {
        StringWriter text = new StringWriter();
        new CommitmentChart(on, Map.of("Diesel %s", Series.of(0, 0, 0, 1, 0, 0, 0, 0)), 8)
                .print(t -> Integer.toString(t + 1), new PrintWriter(text));
        return text.toString();
    }
}
