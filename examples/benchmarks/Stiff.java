import atoll.api.DataTable;
import atoll.api.ModelFile;
import atoll.api.StudyPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Three stiff problems of Hairer and Wanner (Solving Ordinary Differential Equations II, IV.10), warm. Each solver gets
 * the loosest tolerance that brings every final value within a relative error.
 */
final class Stiff {
    /** The absolute tolerance is this share of the relative one. */
    private record Problem(String name, double until, double floor, String text) {}

    private static final List<Problem> PROBLEMS = List.of(
            new Problem("Robertson", 1e11, 1e-14, """
                    compartment a = 1  compartment b = 0  compartment c = 0
                    a' = -0.04 * a + 1e4 * b * c
                    b' = 0.04 * a - 1e4 * b * c - 3e7 * b^2
                    c' = 3e7 * b^2"""),
            new Problem("HIRES", 321.8122, 1e-4, """
                    compartment a = 1  compartment b = 0  compartment c = 0  compartment d = 0
                    compartment f = 0  compartment g = 0  compartment h = 0  compartment k = 0.0057
                    a' = -1.71 * a + 0.43 * b + 8.32 * c + 0.0007
                    b' = 1.71 * a - 8.75 * b
                    c' = -10.03 * c + 0.43 * d + 0.035 * f
                    d' = 8.32 * b + 1.71 * c - 1.12 * d
                    f' = -1.745 * f + 0.43 * g + 0.43 * h
                    g' = -280 * g * k + 0.69 * d + 1.71 * f - 0.43 * g + 0.69 * h
                    h' = 280 * g * k - 1.81 * h
                    k' = -280 * g * k + 1.81 * h"""),
            new Problem("Oregonator", 360, 1e-3, """
                    compartment a = 1  compartment b = 2  compartment c = 3
                    a' = 77.27 * (b + a * (1 - 8.375e-6 * a - b))
                    b' = (c - (1 + a) * b) / 77.27
                    c' = 0.161 * (a - c)"""));

    private static final double[] GOALS = {1e-5, 1e-8};

    public static void main(String[] arguments) throws Exception {
        Optional<List<Object>> r = Peers.deSolve("stiff.R");
        Optional<List<Object>> python = Peers.sciPy("stiff.py");
        for (Problem problem : PROBLEMS) {
            StudyPlan plan = ModelFile.parse("model M {\n" + problem.text() + "\n}")
                    .study("simulate", "M")
                    .option("until", problem.until())
                    .option("every", problem.until());
            DoubleFunction<StudyPlan> at = rtol -> plan.option("rtol", rtol).option("atol", rtol * problem.floor());
            // The peers are held to this answer too, so they reach their goals only if it is right.
            double[] exact = end(at.apply(1e-14));
            Bench.Timed<double[]> usual = Bench.measure(6000, 201, () -> end(plan));
            usual.print(
                    problem.name() + ", Atoll with no option set", "error " + Page.small(error(usual.answer(), exact)));
            for (double goal : GOALS) {
                double rtol = Bench.tolerance(goal, goal, tried -> error(end(at.apply(tried)), exact));
                StudyPlan tuned = at.apply(rtol);
                String work = problem.name() + " to " + Page.small(goal) + ", ";
                double atoll = Bench.measure(500, 301, () -> end(tuned))
                        .print(work + "Atoll", "`rtol` " + Page.small(rtol))
                        .elapsed();
                r.ifPresent(command -> peer(work + "compiled deSolve", command, problem, goal, exact, atoll));
                python.ifPresent(command -> peer(work + "SciPy", command, problem, goal, exact, atoll));
            }
        }
    }

    /** A peer finds its own tolerance and its fastest method, and prints the method, the tolerance and the time. */
    private static void peer(
            String work, List<Object> command, Problem problem, double goal, double[] exact, double atoll) {
        List<Double> values =
                IntStream.range(0, exact.length).mapToObj(i -> exact[i]).toList();
        String[] best = Bench.text(Bench.run(
                        Bench.command(command, problem.name(), problem.until(), problem.floor(), goal, values)))
                .split(",");
        double seconds = Double.parseDouble(best[2]);
        Page.row(
                work,
                seconds,
                Double.NaN,
                "`" + best[0] + "`, `rtol` " + Page.small(Double.parseDouble(best[1])) + ". Atoll takes "
                        + Page.rounded(atoll / seconds, 2) + " of this");
    }

    private static double[] end(StudyPlan plan) {
        DataTable table = plan.run().table();
        return table.columns().stream()
                .skip(1)
                .mapToDouble(name -> table.numbers(name)[1])
                .toArray();
    }

    private static double error(double[] values, double[] exact) {
        return IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.abs(values[i] / exact[i] - 1))
                .max()
                .orElseThrow();
    }
}
