import atoll.api.ModelFile;
import atoll.api.Results;
import atoll.api.StudyPlan;

/** A predator–prey fit of four parameters to 79 observations, from 20 starts, with its profiles. */
final class Fitting {
    public static void main(String[] arguments) throws Exception {
        StudyPlan plan = ModelFile.load(Bench.ROOT.resolve("examples/data/responses.atoll"))
                .study("fit", "Saturating")
                .set("roach", 40)
                .set("pike", 9)
                .option("data", "made-up-lake.csv")
                .option("estimate", "r, most, half, m")
                .option("error", "lognormal");
        Results found = Bench.time("A predator–prey fit of four parameters from 20 starts, warm", 5, 7, plan::run);
        Bench.check("the growth rate", found.table().numbers("estimate")[0], 1, 0.05);
    }
}
