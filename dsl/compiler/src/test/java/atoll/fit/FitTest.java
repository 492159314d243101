package atoll.fit;

import static atoll.fit.Survey.codes;
import static atoll.fit.Survey.column;
import static atoll.fit.Survey.estimates;
import static atoll.fit.Survey.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.compiler.Inline;
import atoll.compiler.Programs;
import atoll.result.Column;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits against closed forms, known parameters and SciPy. */
class FitTest {
    private static final String LINE = "model M { compartment x = 1 in -inf .. inf\n parameter b = 1\n x' = b }";
    private static final String DECAY = "model M { compartment x = 5\n parameter k = 1 in 0 .. 5\n x' = -k * x }";
    private static final String LOGISTIC =
            "model M { compartment x = 10\n parameter r = 2 in 0.01 .. 5\n parameter K = 30 in 1 .. 1000\n x' = r * x * (1 - x / K) }";
    private static final String CYCLES = """
            model M {
                compartment prey = 30
                compartment lynx = 4
                parameter a = 2.5 in 0.05 .. 5
                parameter b = 0.3 in 0.001 .. 1
                parameter c = 0.002 in 0.001 .. 1
                parameter d = 3 in 0.05 .. 5
                prey' = a * prey - b * prey * lynx
                lynx' = c * prey * lynx - d * lynx
            }
            """;

    private Survey survey;

    @BeforeEach
    void open(@TempDir Path folder) {
        survey = new Survey(folder);
    }

    private static double logistic(double time) {
        return 100 / (1 + 9 * Math.exp(-0.6 * time));
    }

    private static void assertNear(double[] actual, double share, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int at = 0; at < expected.length; at++) {
            assertThat(actual[at]).as("entry " + at).isCloseTo(expected[at], withinPercentage(100 * share));
        }
    }

    /** Simulates a model, and writes its compartments with lognormal noise. */
    private String observe(String model, String settings, String options, double noise, long seed) {
        Table course = Inline.run(model + "\nstudy s: simulate M(" + settings + ") { " + options + " }")
                .tables()
                .get(0);
        Random random = new Random(seed);
        List<Column> columns = course.columns();
        return survey.table(
                columns.stream().map(Column::name).collect(Collectors.joining(",")),
                course.rows(),
                row -> IntStream.range(0, columns.size())
                        .mapToDouble(at -> ((Column.Numbers) columns.get(at)).values()[row]
                                * (at == 0 ? 1 : Math.exp(noise * random.nextGaussian())))
                        .toArray());
    }

    @Test
    void aLineIsOrdinaryRegression() {
        Random random = new Random(1);
        SimpleRegression line = new SimpleRegression();
        String data = survey.table("time,x", 12, row -> {
            double[] cells = {row, 3 - 0.7 * row + random.nextGaussian()};
            line.addData(cells[0], cells[1]);
            return cells;
        });
        Result result = fit(LINE, data + " estimate = x, b");
        assertNear(estimates(result), 1e-7, line.getIntercept(), line.getSlope());
        assertNear(column(result, "estimates", "se"), 1e-7, line.getInterceptStdErr(), line.getSlopeStdErr());
        double t = new TDistribution(10).inverseCumulativeProbability(0.975);
        assertNear(
                column(result, "estimates", "upper"),
                1e-4,
                line.getIntercept() + t * line.getInterceptStdErr(),
                line.getSlope() + t * line.getSlopeStdErr());
        assertNear(
                column(result, "summary", "aic"),
                1e-9,
                12 * (Math.log(2 * Math.PI * line.getSumSquaredErrors() / 12) + 1) + 6);
        assertNear(column(result, "correlations", "b"), 1e-7, -5.5 / Math.sqrt(506.0 / 12), 1);
        assertThat(result.diagnostics()).isEmpty();
    }

    @Test
    void lognormalDecayIsRegressionOfLogarithms() {
        Random random = new Random(2);
        SimpleRegression line = new SimpleRegression();
        double[] logs = {0};
        String data = survey.table("time,x", 20, row -> {
            double log = 4 - 0.3 * (row / 2) + 0.2 * random.nextGaussian();
            line.addData(row / 2, log);
            logs[0] += log;
            return new double[] {row / 2, Math.exp(log)};
        });
        Result result = fit(DECAY, data + " estimate = x, k  error = lognormal");
        assertNear(estimates(result), 1e-7, Math.exp(line.getIntercept()), -line.getSlope());
        double t = new TDistribution(18).inverseCumulativeProbability(0.975);
        assertNear(
                column(result, "estimates", "lower"),
                1e-4,
                Math.exp(line.getIntercept() - t * line.getInterceptStdErr()),
                -line.getSlope() - t * line.getSlopeStdErr());
        assertNear(
                column(result, "summary", "log_likelihood"),
                1e-9,
                -10 * (Math.log(2 * Math.PI * line.getSumSquaredErrors() / 20) + 1) - logs[0]);
    }

    @Test
    void aPoissonMeanIsTheAverageCount() {
        int[] counts = {0, 3, 1, 4, 0, 2, 5, 1};
        String data = survey.table("time,x", 8, row -> new double[] {row, counts[row]});
        Result result = fit("model M { compartment x = 40\n x' = 0 }", data + " estimate = x  error = poisson");
        assertNear(estimates(result), 1e-6, 2);
        assertNear(column(result, "estimates", "se"), 1e-6, 0.5);
        double upper = column(result, "estimates", "upper")[0];
        assertThat(2 * (8 * upper - 16 - 16 * Math.log(upper / 2))).isCloseTo(3.841459, within(1e-3));
        assertNear(
                column(result, "summary", "log_likelihood"),
                1e-9,
                IntStream.of(counts)
                        .mapToDouble(new PoissonDistribution(2)::logProbability)
                        .sum());
    }

    @Test
    void exactDataGiveExactValuesAndAVariantThatRuns() {
        String data = survey.table("time,x", 15, row -> new double[] {row, row == 4 ? Double.NaN : logistic(row)});
        Result result = fit(LOGISTIC, data);
        assertNear(estimates(result), 1e-8, 0.6, 100);
        assertThat(result.diagnostics()).isEmpty();
        String variant = result.notes().get(result.notes().size() - 1);
        assertThat(variant).startsWith("model Fitted extends M {");
        assertThat(Inline.value(LOGISTIC + "\n" + variant, "K")).isCloseTo(100, within(1e-6));
    }

    @Test
    void theVariantKeepsOddNamesUnitsAndSettings() {
        String model = "model M { time in [day]\n index p = north, `far south`\n compartment `my fish`[p] = 2 [kg]\n"
                + " parameter `in` = 1 [1/year]\n parameter λ = 1\n `my fish`[q in p]' = -λ * `in` * `my fish`[q] }";
        String data = survey.table(
                "time,my fish[far south]", 9, row -> new double[] {100 * row, 7 * Math.exp(-0.5 * 100 * row / 365.25)});
        Result result =
                Inline.run(model + "\nstudy s: fit M(λ = 2) { " + data + " estimate = `in`, `my fish`[`far south`] }");
        String both = model + "\n" + result.notes().get(result.notes().size() - 1);
        assertThat(Inline.value(both, "in")).isCloseTo(0.25, within(1e-8));
        assertThat(Inline.value(both, "λ")).isEqualTo(2);
        assertThat(Inline.value(both, "my fish[far south]")).isCloseTo(7, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void manyCyclesAreFittedFromAPoorGuess(int seed) {
        String data = observe(CYCLES, "a = 0.55, b = 0.028, c = 0.024, d = 0.8", "until = 80 every = 1", 0.1, seed);
        Result result = fit(CYCLES, data + " seed = " + seed + (seed % 2 == 0 ? " error = lognormal" : ""));
        assertNear(estimates(result), 0.12, 0.55, 0.028, 0.024, 0.8);
        assertThat(result.diagnostics()).isEmpty();
        assertThat(column(result, "summary", "agreeing")[0]).isGreaterThan(4);
    }

    @Test
    void anIndexHasItsScaleEstimated() {
        String data = survey.table("time,x", 15, row -> new double[] {row, 3e-4 * logistic(row)});
        assertNear(estimates(fit(LOGISTIC, data + " relative = x")), 1e-6, 0.6, 100, 3e-4);
    }

    @Test
    void anIndexOfAnIndexedNameNeedNotCoverEveryElement() {
        String model =
                "model M { index site = a, b  compartment x[site] = 5  parameter k = 1 in 0 .. 5  x[site]' = -k * x[site] }";
        String data = survey.table("time,x b", 6, row -> new double[] {row, 3 * 5 * Math.exp(-0.4 * row)});
        assertNear(estimates(fit(model, data + " relative = x")), 1e-6, 0.4, 3);
    }

    @Test
    void eventsAtFixedTimesKeepSensitivitiesExact() {
        String model =
                LOGISTIC.replace(" }", "\n parameter h = 0.1 in 0 .. 0.9\n event cull every 4 { x = x * (1 - h) } }");
        String data = observe(model, "r = 0.6, K = 100, h = 0.4", "until = 20 every = 1", 0.03, 5);
        Result exact = fit(model, data);
        Result differenced = fit(model.replace("x' = r", "x' = (if x < 1e9 then 1 else 0) * r"), data);
        assertThat(exact.notes()).noneMatch(note -> note.contains("differences"));
        assertThat(differenced.notes()).anyMatch(note -> note.contains("differences"));
        assertNear(estimates(exact), 0.1, 0.6, 100, 0.4);
        assertNear(column(exact, "estimates", "se"), 1e-5, column(differenced, "estimates", "se"));
    }

    @Test
    void aLagAndAThresholdAreRecovered() {
        String model =
                "model M { compartment x = 10\n parameter lag = 0.3 in 0.1 .. 3\n parameter limit = 70 in 40 .. 200\n"
                        + " x' = 0.9 * x * (1 - delay(x, lag) / 100) - (if x > limit then 5 else 0) }";
        String data = observe(model, "lag = 1.4, limit = 90", "until = 20 every = 0.5", 0, 0);
        assertNear(estimates(fit(model, data + " starts = 5")), 1e-5, 1.4, 90);
    }

    @Test
    void aWebIsFittedThroughItsBalance() {
        String web = """
                web M {
                    consumer cod { biomass = 2  pb = 0.5 in 0.3 .. 1  qb = 3  eats algae 100% }
                    producer algae { biomass = 6  pb = 10 }
                    detritus debris { biomass = 50 }
                    fleet boats { lands cod 0.4 }
                }
                """;
        String data = observe(web, "boats.effort = 2, cod.pb = 0.7", "until = 12 every = 1", 0, 0);
        Result result =
                Inline.run(web + "study s: fit M(boats.effort = 2) { " + data + " estimate = cod.pb  starts = 3 }");
        assertNear(estimates(result), 1e-6, 0.7);
        assertThat(Inline.value(web + result.notes().get(result.notes().size() - 1), "cod.pb"))
                .isCloseTo(0.7, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "lognormal", "poisson"})
    void intervalsCoverAtTheirStatedRate(String error) {
        Well19937c random = new Well19937c(7);
        double[] truth = {0.6, 100};
        int repeats = 200;
        int[] covered = new int[2];
        for (int repeat = 0; repeat < repeats; repeat++) {
            String data = survey.table("time,x", 9, row -> new double[] {
                row + 1,
                switch (error) {
                    case "normal" -> logistic(row + 1) + 4 * random.nextGaussian();
                    case "lognormal" -> logistic(row + 1) * Math.exp(0.1 * random.nextGaussian());
                    default -> new PoissonDistribution(random, logistic(row + 1), 1e-12, 10_000).sample();
                }
            });
            Study study = Inline.study(
                    LOGISTIC + "\nstudy s: fit M { " + data + " starts = 1  level = 90%  error = " + error + " }");
            Result result = Runner.run(study, new Demand(name -> false, false, 1, Monitor.NONE))
                    .result();
            for (int at = 0; at < 2; at++) {
                boolean inside = column(result, "estimates", "lower")[at] <= truth[at]
                        && truth[at] <= column(result, "estimates", "upper")[at];
                covered[at] += inside ? 1 : 0;
            }
        }
        double spread = Math.sqrt(repeats * 0.9 * 0.1);
        IntStream.of(covered).forEach(count -> assertThat((double) count).isCloseTo(0.9 * repeats, within(3 * spread)));
    }

    @Test
    void matchesSciPy() throws IOException {
        String data = observe(CYCLES, "a = 0.55, b = 0.028, c = 0.024, d = 0.8", "until = 20 every = 1", 0.15, 9);
        Path script = Files.writeString(survey.folder().resolve("reference.py"), """
                import numpy as np
                from scipy import integrate, optimize, stats
                data = np.loadtxt("survey.csv", delimiter=",", skiprows=1)
                def residuals(p):
                    f = lambda t, y: [p[0] * y[0] - p[1] * y[0] * y[1], p[2] * y[0] * y[1] - p[3] * y[1]]
                    return (integrate.odeint(f, [30, 4], data[:, 0], tfirst=True, rtol=1e-12, atol=1e-12) - data[:, 1:]).ravel()
                best = optimize.least_squares(residuals, [0.55, 0.028, 0.024, 0.8], jac="3-point", x_scale="jac", ftol=1e-14, xtol=1e-14)
                free = data[:, 1:].size - 4
                variance = 2 * best.cost / free
                errors = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)) * variance)
                def rise(a):
                    rest = optimize.least_squares(lambda q: residuals([a, *q]), best.x[1:], x_scale="jac", diff_step=1e-6)
                    return 2 * (rest.cost - best.cost) / variance - stats.f.ppf(0.95, 1, free)
                print(*best.x, *errors, optimize.brentq(rise, best.x[0], best.x[0] + 4 * errors[0], xtol=1e-7))
                """);
        double[] reference = Stream.of(Programs.python("scipy", script).trim().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Result result = fit(CYCLES, data);
        assertNear(estimates(result), 1e-5, Arrays.copyOfRange(reference, 0, 4));
        assertNear(column(result, "estimates", "se"), 1e-4, Arrays.copyOfRange(reference, 4, 8));
        assertThat(column(result, "estimates", "upper")[0]).isCloseTo(reference[8], within(1e-5));
    }

    @Test
    void saysWhatTheDataCannotSeparate() {
        String model = "model M { compartment x = 5\n parameter birth = 1 in 0 .. 3\n parameter death = 2 in 0 .. 3\n"
                + " parameter idle = 1 in 0 .. 2\n output y = idle\n x' = (birth - death) * x }";
        Random random = new Random(3);
        String data = survey.table(
                "time,x", 12, row -> new double[] {row, 8 * Math.exp(-0.2 * row) + 0.1 * random.nextGaussian()});
        Result result = fit(model, data + " estimate = birth, death, idle, x");
        assertThat(codes(result)).containsExactly("W654", "W654");
        assertThat(result.diagnostics().get(0).message()).contains("cannot separate 'birth' and 'death'");
        assertThat(result.diagnostics().get(1).message()).contains("cannot determine 'idle'");
        double[] errors = column(result, "estimates", "se");
        assertThat(errors[0]).isNaN();
        assertThat(errors[3])
                .isCloseTo(column(fit(DECAY, data + " estimate = k, x"), "estimates", "se")[1], within(1e-7));
    }

    @Test
    void saysWhenAnEstimateIsOnABound() {
        String data = survey.table("time,x", 15, row -> new double[] {row, logistic(row)});
        Result result = fit(LOGISTIC.replace("1 .. 1000", "1 .. 90"), data);
        assertThat(codes(result)).containsExactly("W655");
        double free = estimates(fit(LOGISTIC.replace("K = 30", "K = 90"), data + " estimate = r"))[0];
        assertNear(estimates(result), 1e-6, free, 90);
        assertThat(estimates(result)[1]).isEqualTo(90);
    }

    @Test
    void saysWhenTheDataSetNoLimit() {
        Random random = new Random(4);
        String data = survey.table(
                "time,x", 10, row -> new double[] {0.1 * row, logistic(0.1 * row) + 0.4 * random.nextGaussian()});
        Result result = fit(LOGISTIC.replace("K = 30 in 1 .. 1000", "K = 30 in 1 .. 1e6"), data);
        assertThat(codes(result)).containsAnyOf("W654", "W655", "W656");
        assertThat(column(result, "estimates", "upper")[1]).isEqualTo(1e6);
    }

    @Test
    void saysWhenTheSearchDidNotConverge() {
        String data = survey.table("time,x", 15, row -> new double[] {row, logistic(row) + Math.sin(row * row)});
        assertThat(codes(fit(LOGISTIC, data + " iterations = 1  starts = 1"))).contains("W653");
    }

    @Test
    void saysWhenAnotherFitIsAsGood() {
        String data = survey.table("time,x", 10, row -> new double[] {row, 1 + 4 * row + 0.3 * Math.sin(row * row)});
        assertThat(codes(fit(LINE.replace("b = 1", "b = 1 in -5 .. 5").replace("' = b", "' = b^2"), data)))
                .containsExactly("W657");
    }

    @Test
    void saysThatCountsHaveNoDeviationsOfTheirOwn() {
        String data = survey.table("time,x,w", 12, row -> new double[] {row, Math.rint(logistic(row)), 2});
        assertThat(codes(fit(LOGISTIC, data + " error = poisson  sd = \"w\""))).containsExactly("W658");
        assertThat(codes(fit(LOGISTIC, data + " error = poisson  weights = \"w\"")))
                .isEmpty();
    }

    @Test
    void refusesDataThatTheErrorsCannotGive() {
        String data = survey.table("time,x", 4, row -> new double[] {row - 1, 1.5 - 0.5 * row});
        assertThat(fit(DECAY, data + " from = -1 error = lognormal")
                        .diagnostics()
                        .get(0)
                        .message())
                .contains("line 5");
        assertThat(fit(DECAY, data + " from = -1 error = poisson")
                        .diagnostics()
                        .get(0)
                        .message())
                .contains("need counts");
        assertThat(fit(DECAY, data).diagnostics().get(0).advice()).contains("from = -1");
    }

    @Test
    void calendarYearsStartTheRun() {
        String data = survey.table("year,x", 8, row -> new double[] {1990 + row, 5 * Math.exp(-0.2 * row)});
        assertNear(estimates(fit(DECAY, data)), 1e-8, 0.2);
    }

    @Test
    void theThreadsChangeNothing() {
        String data = observe(CYCLES, "a = 0.55, b = 0.028, c = 0.024, d = 0.8", "until = 20 every = 1", 0.15, 9);
        Study study = Inline.study(CYCLES + "study s: fit M { " + data + " }");
        Result one = Runner.run(study, new Demand(name -> true, false, 1, Monitor.NONE))
                .result();
        Result three = Runner.run(study, new Demand(name -> true, false, 3, Monitor.NONE))
                .result();
        assertThat(column(one, "profiles", "rise")).containsExactly(column(three, "profiles", "rise"));
    }
}
