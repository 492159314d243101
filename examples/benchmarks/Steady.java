import atoll.api.ModelFile;
import atoll.api.Results;
import atoll.api.StudyPlan;

/** Kramer's (2008) equilibria and bifurcation diagram in a warm process, as a slider asks for them. */
final class Steady {
    public static void main(String[] arguments) throws Exception {
        ModelFile file = ModelFile.load(Bench.ROOT.resolve("examples/kramer/kramer.atoll"));
        StudyPlan states = file.study("equilibria", "Kramer");
        Results found = Bench.time("Kramer's ten equilibria, warm", 100, 51, states::run);
        Bench.check("the number of equilibria", found.table().numbers("A").length, 10, 0);

        StudyPlan diagram = file.study("bifurcation", "Kramer").option("over", "rA");
        Results points = Bench.time("Kramer's diagram over rA with its cycles, warm", 10, 15, diagram::run);
        Bench.check("the first fold", points.table().numbers("rA")[0], 0.102927975879, 1e-10);
    }
}
