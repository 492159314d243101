import atoll.api.ModelFile;
import atoll.api.StudyPlan;
import java.util.stream.IntStream;

/** Kramer's (2008) reef food web at 100 by 100 points, in a warm process. */
final class Sweep {
    private static final String KRAMER =
            """
            model Kramer {
                compartment A = 0.3
                compartment C = 0.3
                compartment H = 2100
                compartment P = 1400

                parameter rA = 0.3
                parameter KA = 0.8
                parameter aAC = 0.8
                parameter aAH = 3.3e-5
                parameter rC = 0.2
                parameter KC = 0.7
                parameter aCA = 0.6
                parameter slope = 7
                parameter HA = 0.3
                parameter aHH = 7e-3
                parameter aHA = 0.1
                parameter aHP = 1e-5
                parameter aPP = 7e-3
                parameter aPH = 6.8e-6

                A' = rA * A * (KA - A - aAC * C) / KA - aAH * H * A
                C' = rC * C * (KC - C - aCA * hill(A, half = HA, n = slope)) / KC
                H' = aHA * H * A - aHH * H - aHP * H * P
                P' = aPH * P * H - aPP * P
            }
            """;

    public static void main(String[] arguments) throws Exception {
        StudyPlan plan = ModelFile.parse(KRAMER)
                .study("simulate", "Kramer")
                .sweep("rA", IntStream.range(0, 100).mapToDouble(k -> 0.2 + 0.002 * k).toArray())
                .sweep("HA", IntStream.range(0, 100).mapToDouble(k -> 0.3 + 0.001 * k).toArray())
                .option("until", 2000)
                .option("every", 2000)
                .option("rtol", 1e-8)
                .option("atol", 1e-10);
        for (int threads : new int[] {1, 2}) {
            String label = "Kramer's 100 x 100 sweep, warm, " + (threads == 1 ? "one thread" : "two threads");
            double[] algae = Bench.time(label, 3, 7, () -> plan.threads(threads).run()).table().numbers("A");
            double mean = IntStream.range(0, algae.length / 2).mapToDouble(k -> algae[2 * k + 1]).average().orElseThrow();
            Bench.check("the mean final A", mean, 0.29246654, 1e-7);
        }
    }
}
