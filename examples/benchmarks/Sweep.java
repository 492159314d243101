import atoll.api.DataTable;
import atoll.api.ModelFile;
import atoll.api.StudyPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** Kramer's (2008) reef food web at 400 by 400 points, to time 2000, beside each peer. */
final class Sweep {
    private static final String KRAMER = """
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

    private static final int SIDE = 400;
    private static final double RTOL = 1e-8;

    /** Errors are measured at every so-manyth value of each name. */
    private static final int SAMPLE = 40;

    /** Solves every so-manyth point, with atol a hundredth of rtol. A row is rA, HA and the final state. */
    private interface Solver {
        List<double[]> solve(int stride, double rtol);
    }

    private static List<double[]> exact;

    public static void main(String[] arguments) throws Exception {
        exact = commons(SAMPLE, 1e-14);
        Path file = Files.writeString(Bench.SCRATCH.resolve("kramer.atoll"), KRAMER);
        List<Bench.Timed<Path>> cores = Bench.byTurns(5, () -> atoll(file, 1), () -> atoll(file, 2));
        Bench.Timed<Path> one = cores.get(0);
        Bench.Timed<Path> two = cores.get(1);
        List<double[]> ends = Bench.rows(one.answer()).stream()
                .filter(row -> row[2] == 2000)
                .map(row -> new double[] {row[0], row[1], row[3], row[4], row[5], row[6]})
                .toList();
        double error = error(ends, 1);
        one.print("Atoll, the whole process, one core", "`rtol` 1e-8, error " + Page.small(error));
        two.print("The same on two cores", Page.rounded(one.elapsed() / two.elapsed(), 3) + " times as fast");
        Bench.check(
                "the place where two cores first differ from one", Files.mismatch(one.answer(), two.answer()), -1, 0);
        warm();

        Optional<List<Object>> c = Peers.c("kramer");
        if (c.isPresent()) {
            Solver solver = (stride, rtol) -> Bench.rows(Bench.run(Bench.command(c.get(), stride, rtol, rtol / 100)));
            Bench.Timed<Path> whole = Bench.measure(0, 3, () -> Bench.run(Bench.command(c.get(), 1, RTOL, RTOL / 100)));
            List<double[]> theirs = Bench.rows(whole.answer());
            Bench.check("the mean final algae", mean(ends), mean(theirs), 1e-6);
            whole.print("C, Dormand–Prince 5(4)", remarks(RTOL, error(theirs, 1), one.elapsed() / whole.elapsed()));
            twice(Bench.command(c.get(), 2, RTOL, RTOL / 100));
            matched("The same at Atoll's error", solver, 4, error, one.elapsed());
        }
        commons(8, RTOL);
        matched("Commons Math's DOP853, warm", Sweep::commons, 4, error, one.elapsed());
        Optional<List<Object>> r = Peers.deSolve("kramer.R");
        if (r.isPresent()) {
            peer("deSolve's `lsoda`, compiled model", script(r.get(), "compiled"), 4, RTOL, one.elapsed());
            double rtol = matched("The same at Atoll's error", script(r.get(), "compiled"), 4, error, one.elapsed());
            peer("deSolve's `lsoda`, model in R", script(r.get(), "plain"), 20, rtol, one.elapsed());
        }
        Optional<List<Object>> python = Peers.sciPy("kramer.py");
        if (python.isPresent()) {
            matched("SciPy's `odeint`", script(python.get(), "plain"), 20, error, one.elapsed());
        }
    }

    /** What a second core can give on this machine at best: two processes that share nothing. */
    private static void twice(ProcessBuilder program) throws Exception {
        program.redirectOutput(ProcessBuilder.Redirect.DISCARD);
        double alone = Bench.measure(0, 3, () -> program.start().waitFor()).elapsed();
        Bench.Timed<Integer> both = Bench.measure(0, 3, () -> {
            Process other = program.start();
            return program.start().waitFor() + other.waitFor();
        });
        both.print(
                "Two such programs at once, each on a quarter of the points",
                "A second core gives C " + Page.rounded(2 * alone / both.elapsed(), 3) + " times the speed");
    }

    private static Path atoll(Path file, int cores) throws Exception {
        Path output = Bench.run(Bench.command(
                Peers.cores(cores),
                Bench.ATOLL,
                "simulate",
                file,
                "--for",
                "rA in 0.2 .. 0.3995 step 0.0005",
                "--for",
                "HA in 0.3 .. 0.39975 step 0.00025",
                "--until",
                2000,
                "--every",
                2000,
                "--rtol",
                RTOL,
                "--atol",
                RTOL / 100,
                "--threads",
                cores,
                "--format",
                "csv"));
        return Files.move(output, Bench.SCRATCH.resolve(cores + ".csv"), StandardCopyOption.REPLACE_EXISTING);
    }

    private static void warm() throws Exception {
        StudyPlan plan = ModelFile.parse(KRAMER)
                .study("simulate", "Kramer")
                .sweep(
                        "rA",
                        IntStream.range(0, 100)
                                .mapToDouble(k -> 0.2 + 0.002 * k)
                                .toArray())
                .sweep(
                        "HA",
                        IntStream.range(0, 100)
                                .mapToDouble(k -> 0.3 + 0.001 * k)
                                .toArray())
                .option("until", 2000)
                .option("every", 2000)
                .option("rtol", RTOL)
                .option("atol", RTOL / 100)
                .threads(1);
        Bench.Timed<DataTable> timed = Bench.measure(6, 5, () -> plan.run().table());
        timed.times(16).print("Atoll's Java API, warm, one thread (from 1/16 of the points)", "");
        double[] algae = timed.answer().numbers("A");
        Bench.check(
                "the mean final A",
                IntStream.range(0, algae.length / 2)
                        .mapToDouble(k -> algae[2 * k + 1])
                        .average()
                        .orElseThrow(),
                0.29246654,
                1e-7);
    }

    private static double matched(String label, Solver solver, int stride, double goal, double atoll) throws Exception {
        double rtol = Bench.tolerance(RTOL / 10, goal, tried -> error(solver.solve(SAMPLE, tried), SAMPLE));
        peer(label, solver, stride, rtol, atoll);
        return rtol;
    }

    /** Times a share of the points. A process's start is measured on one point, and not multiplied with the rest. */
    private static void peer(String label, Solver solver, int stride, double rtol, double atoll) throws Exception {
        Bench.Timed<?> start = Bench.measure(0, 1, () -> solver.solve(SIDE, rtol));
        Bench.Timed<List<double[]>> share = Bench.measure(0, 1, () -> solver.solve(stride, rtol));
        double elapsed = (share.elapsed() - start.elapsed()) * stride * stride;
        String work = label + " (from 1/" + stride * stride + " of the points)";
        Page.row(work, elapsed, Double.NaN, remarks(rtol, error(share.answer(), stride), atoll / elapsed));
    }

    private static String remarks(double rtol, double error, double ratio) {
        return "`rtol` " + Page.small(rtol) + ", error " + Page.small(error) + ". Atoll takes " + Page.rounded(ratio, 2)
                + " of this";
    }

    private static Solver script(List<Object> command, String form) {
        return (stride, rtol) -> Bench.rows(Bench.run(Bench.command(command, form, stride, rtol, rtol / 100)));
    }

    /** The root mean square of the relative errors in the sample's final states. */
    private static double error(List<double[]> rows, int stride) {
        int side = SIDE / SAMPLE;
        int gap = SAMPLE / stride;
        double sum = 0;
        for (int point = 0; point < side * side; point++) {
            double[] row = rows.get(point / side * gap * (SIDE / stride) + point % side * gap);
            for (int i = 0; i < row.length; i++) {
                sum += Math.pow(row[i] / exact.get(point)[i] - 1, 2);
            }
        }
        double error = Math.sqrt(sum / (4 * side * side));
        if (!(error < 1e-3)) {
            throw new AssertionError("the answers differ by " + error);
        }
        return error;
    }

    private static double mean(List<double[]> rows) {
        return rows.stream().mapToDouble(row -> row[2]).average().orElseThrow();
    }

    private static List<double[]> commons(int stride, double rtol) {
        List<double[]> rows = new ArrayList<>();
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-9, 2000, rtol / 100, rtol);
        for (int i = 0; i < SIDE; i += stride) {
            for (int j = 0; j < SIDE; j += stride) {
                Reef reef = new Reef(0.2 + 0.0005 * i, 0.3 + 0.00025 * j);
                double[] y = {0.3, 0.3, 2100, 1400};
                integrator.integrate(reef, 0, y, 2000, y);
                rows.add(new double[] {reef.rA(), reef.half(), y[0], y[1], y[2], y[3]});
            }
        }
        return rows;
    }

    private record Reef(double rA, double half) implements FirstOrderDifferentialEquations {
        @Override
        public int getDimension() {
            return 4;
        }

        @Override
        public void computeDerivatives(double time, double[] y, double[] out) {
            double x = y[0] / half;
            double x2 = x * x;
            double x7 = x * x2 * (x2 * x2);
            out[0] = rA * y[0] * (0.8 - y[0] - 0.8 * y[1]) / 0.8 - 3.3e-5 * y[2] * y[0];
            out[1] = 0.2 * y[1] * (0.7 - y[1] - 0.6 * x7 / (1 + x7)) / 0.7;
            out[2] = 0.1 * y[2] * y[0] - 7e-3 * y[2] - 1e-5 * y[2] * y[3];
            out[3] = 6.8e-6 * y[3] * y[2] - 7e-3 * y[3];
        }
    }
}
