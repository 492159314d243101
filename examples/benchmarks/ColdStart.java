/** The whole process of simulating the reef for ten years. */
final class ColdStart {
    public static void main(String[] arguments) throws Exception {
        double[] last = Bench.time(
                "The reef, from a cold start",
                1,
                9,
                () -> Bench.simulate(Bench.ROOT.resolve("examples/reef/refuge.atoll"), "--until", "3650"));
        Bench.check("prey", last[1], 0.376604788613, 1e-6);
    }
}
