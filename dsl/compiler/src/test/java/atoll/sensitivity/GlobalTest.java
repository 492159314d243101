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

    /** A year on, x is exp(-1) + (s + 4h)(1 - exp(-1)). */
    @Test
    void aRunMayStartInACalendarYear() {
        String study = HARVEST + "study s: sensitivity Lake { of = x  from = 1990  at = 1991 ";
        double reached = 1 - Math.exp(-1);
        assertThat(indices(study + "method = morris  seed = 1 }").numbers("index"))
                .containsExactly(new double[] {8 * reached, 4 * reached}, within(1e-8));
        assertThat(indices(study + "}").numbers("derivative"))
                .containsExactly(new double[] {reached, 4 * reached}, within(1e-8));
        assertThat(Inline.perform(study.replace("1991", "1") + "}").result().diagnostics())
                .singleElement()
                .asString()
                .contains("starts at time 1990");
        assertThat(Inline.run(study.replace("at = 1991", "") + "}").diagnostics())
                .singleElement()
                .asString()
                .contains("without 'at'");
    }

    /** Of Morris's levels 0, 0.1, 0.2 and 0.3, only the last empties x by time 4. */
    @Test
    void tellsOfDrawsThatGoNegative() {
        assertThat(Inline.run("""
                model M { compartment x = 1  parameter a = 0.1 in 0 .. 0.3  x' = -a }
                study s: sensitivity M { of = x  at = 4  method = morris  seed = 1 }""").diagnostics())
                .singleElement()
                .asString()
                .contains("W510", "of 200 evaluations, such as that at a = 0.3: At time 3.33333");
    }

    @Test
    void aForcedWebNeedsATimeForItsDrivers() {
        String study = """
                web Bay {
                    parameter vulnerability = 2 in 1.5 .. 4
                    let productivity = 1 + 0.1 * sin(time)
                    consumer cod { biomass = 2 in 1 .. 3  pb = 0.5  qb = 3  eats algae 100% }
                    producer algae { biomass = 6  pb = 10 }
                    detritus debris { biomass = 50 }
                }
                study s: sensitivity Bay { of = cod  method = morris  seed = 1""";
        assertThat(Inline.perform(study + " }").result().diagnostics())
                .singleElement()
                .satisfies(
                        error -> assertThat(error.message() + error.advice()).contains("'vulnerability'", "Give 'at'"));
        assertThat(indices(study + " vary = cod.biomass }").numbers("index"))
                .containsExactly(new double[] {2}, within(1e-12));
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
