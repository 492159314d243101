import atoll.api.ModelFile;
import atoll.api.Results;
import atoll.api.StudyPlan;

/** Sobol indices of the reef's equilibrium: 14,286 samples of five parameters, which is 100,002 evaluations. */
final class Global {
    public static void main(String[] arguments) throws Exception {
        StudyPlan plan = ModelFile.load(Bench.ROOT.resolve("examples/reef/refuge.atoll"))
                .study("sensitivity", "UncertainReef")
                .option("of", "ratio")
                .option("method", "sobol")
                .option("samples", 14_286)
                .option("seed", 1);
        Results found = Bench.time("100,000 Sobol evaluations of the reef's equilibrium, warm", 1, 3, plan::run);
        Bench.check("the total index of c", found.table().numbers("total")[3], 0.51752, 0.01);
    }
}
