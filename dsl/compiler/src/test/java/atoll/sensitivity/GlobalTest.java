package atoll.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.draws.DrawCodes;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlobalTest {
    private static final String ISHIGAMI = """
            model Ishigami {
                parameter x1 = 0 in -pi .. pi
                parameter x2 = 0 in -pi .. pi
                parameter x3 = 0 in -pi .. pi
                parameter a = 7
                output y = sin(x1) + a * sin(x2)^2 + 0.1 * x3^4 * sin(x1)
            }
            """;

    private static final String HARVEST = """
            model Lake {
                compartment x = 1
                parameter s = 2 in 1 .. 9
                parameter h = 1 in 0 .. 1
                x' = s + 4 * h - x
            }
            """;

    private static Table indices(String text) {
        return Inline.run(text).tables().get(0);
    }

    @Test
    void sobolIndicesAreIshigamisClosedForm() {
        double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
        double second = 49.0 / 8;
        double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
        double all = first + second + joint;
        Map<String, double[]> exact = Map.of(
                "first", new double[] {first / all, second / all, 0},
                "total", new double[] {(first + joint) / all, second / all, joint / all});
        Table found =
                indices(ISHIGAMI + "study s: sensitivity Ishigami { of = y method = sobol samples = 16384 seed = 3 }");
        assertThat(found.texts("parameter")).containsExactly("x1", "x2", "x3");
        exact.forEach((column, values) -> {
            assertThat(found.numbers(column)).containsExactly(values, within(0.005));
            for (int at = 0; at < values.length; at++) {
                assertThat(values[at])
                        .isBetween(found.numbers(column + "_lower")[at], found.numbers(column + "_upper")[at]);
            }
        });
    }

    @Test
    void morrisGivesALinearEffectOverTheWholeRange() {
        Table found = indices(HARVEST + "study s: sensitivity Lake { of = x - 6 * h method = morris samples = 10 }");
        assertThat(found.numbers("index")).containsExactly(new double[] {8, 2}, within(1e-9));
        assertThat(found.numbers("mean")).containsExactly(new double[] {8, -2}, within(1e-9));
        assertThat(found.numbers("sd")).containsExactly(new double[] {0, 0}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples = 256", "samples = 1024", "samples = 256 at = 3"})
    void aSumSharesItsVarianceByTheSquaresOfItsRanges(String options) {
        Table found = indices(HARVEST + "study s: sensitivity Lake { of = x method = sobol seed = 1 " + options + " }");
        assertThat(found.numbers("first")).containsExactly(new double[] {0.8, 0.2}, within(0.02));
        assertThat(found.numbers("total")).containsExactly(new double[] {0.8, 0.2}, within(0.02));
    }

    @Test
    void aDrawnStartDecidesBetweenStableStates() {
        String allee = """
                model Allee {
                    compartment x = 0.9 in 0 .. 1
                    parameter a = 0.5 in 0.4 .. 0.6
                    x' = x * (x - a) * (1 - x)
                }
                study s: sensitivity Allee { of = x method = sobol vary = x samples = 64 seed = 1 }
                """;
        assertThat(Inline.run(allee).notes())
                .anyMatch(note -> note.contains("a mean of 0.5 and a standard deviation of 0.5"));
    }

    @Test
    void failedDrawsAreCountedAndListed() {
        Result result = Inline.run("""
                model M { parameter a = 1 in -1 .. 3  output y = sqrt(a) }
                study s: sensitivity M { of = y method = sobol samples = 64 seed = 1 }
                """);
        assertThat(result.diagnostics())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .startsWith("48 of 192 evaluations failed (25%)");
        assertThat(DoubleStream.of(result.table("failures").orElseThrow().numbers("a")))
                .hasSize(48)
                .allMatch(a -> a < 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"morris", "sobol"})
    void threadsChangeNothing(String method) {
        Study study = Inline.study(
                HARVEST + "study s: sensitivity Lake { of = x * s samples = 512 seed = 5 method = " + method + " }");
        List<Table> found = Stream.of(1, 3)
                .map(threads -> Runner.run(study, new Demand(table -> true, false, threads, Monitor.NONE))
                        .result()
                        .tables()
                        .get(0))
                .toList();
        assertThat(found.get(0)).usingRecursiveComparison().isEqualTo(found.get(1));
    }

    @Test
    void aParameterWithNoRangeIsRefused() {
        assertThat(Inline.perform(ISHIGAMI + "study s: sensitivity Ishigami { of = y method = morris vary = x1, a }")
                        .result()
                        .diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(DrawCodes.NO_RANGE);
    }
}
