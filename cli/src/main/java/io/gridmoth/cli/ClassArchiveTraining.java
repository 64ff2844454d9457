package io.gridmoth.cli;

import io.gridmoth.cli.terminal.Inputs;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/** Solves the examples whose classes the launcher archives. One cannot hold all that is modelled. */
public final class ClassArchiveTraining {
    private ClassArchiveTraining() {}

    public static void main(String[] arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String name : List.of("mixed-plant.json", "small-grid.json", "pjm-5.json")) {
            Main.run(nowhere, nowhere, "solve", Inputs.example(name).toString(), "--time-limit=0.5", "--output=-");
        }
        System.exit(0);
    }
}
