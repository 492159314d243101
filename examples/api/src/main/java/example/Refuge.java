package example;

import atoll.api.DataTable;
import atoll.api.ModelFile;
import java.nio.file.Path;

/** Runs a study of the reef model as its file declares it, and then a sweep of its own. */
public final class Refuge {
    private Refuge() {}

    public static void main(String[] args) {
        ModelFile file = ModelFile.load(Path.of("../reef/refuge.atoll"));

        // A run throws if it fails, or if one of the study's expectations does.
        DataTable century = file.study("century").run().table();
        System.out.println("century: " + century.rows() + " rows of " + century.columns());

        DataTable sweep = file.study("simulate", "Reef")
                .sweep("r", 0.8, 0.9, 1)
                .option("until", "100 [year]")
                .option("every", "100 [year]")
                .run()
                .table();
        double[] r = sweep.numbers("r");
        double[] predators = sweep.numbers("predator");
        for (int row = 1; row < sweep.rows(); row += 2) {
            System.out.printf("r = %.1f: %.4f %s of predators%n", r[row], predators[row], sweep.unit("predator"));
        }
    }
}
