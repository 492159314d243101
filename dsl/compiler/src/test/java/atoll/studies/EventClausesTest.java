package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.result.Column;
import atoll.result.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Delays, priorities and the other clauses of events, and the functions that came with them, against closed forms. */
class EventClausesTest {
    private static final String CLOCK = "compartment x = 0  x' = 1  compartment y = 0\n";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            event e when x > 1 after 2 { y = x };                                              3
            event e when x > 1 after 2 planned { y = x };                                      1
            event e when x > 1 after x / 2 { y = time };                                       1.5
            event e when x > 1 after 2 planned { y = x per x };                                3
            event e when x > 1 after 2 { y = x per x };                                        9
            event e at 1, 2 after 1.5 planned { y = time };                                    2
            event e every 1 after 2.5 { y = y + 1 };                                           2
            event e when 1 < x < 2 after 2 { y = 7 };                                          7
            event e when 1 < x < 2 after 2 sustained { y = 7 };                                0
            event e when 1 < x < 2 after 0.5 sustained { y = 7 };                              7
            event e when x >= 0 { y = 7 };                                                     0
            event e when x >= 0 initially { y = y + 7 };                                       7
            event e when x >= 0 after 4 initially { y = time };                                4
            event a at 1 { y = 1 }  event b at 1 priority -5 { y = 2 };                        1
            event a at 1 priority 1 { y = 1 }  event b at 1 priority 2 { y = 2 };              1
            event a at 1 priority 1 { y = 1 }  event b at 1 priority 1 { y = 2 };              2
            event a at 1 priority 9 { y = 5 }  event b at 1 priority 3 { y = 2 * y }  event c at 1 priority y { y = y + 1 }; 12
            event a at 1 { y = 5 }  event b at 1 planned { y = y + 1 };                        1
            event a when x > 1 { x = 0.5 - 9 * y }  event b when x > 1 sustained { y = 1 };    0
            event a at 0.1 after 0.2 priority 1 { y = 1 }  event b at 0.3 priority 2 { y = 2 }; 1
            """)
    void followsTheClauses(String events, double y) {
        Studies.holds(CLOCK + events, "simulate M { until = 5  expect time = 5, y = " + y + " ± 1e-9 }");
    }

    @Test
    void samplesDelayedEvents() {
        // The first death comes at an exponential time with mean 1, so the event has happened by 3 with chance 1 -
        // e^-2.
        Studies.holds("""
                compartment n = 1  compartment late = 0  compartment first = 0  compartment never = 0
                flow death: n -> at n
                event mourn when n < 1 after 1 { late = 1 }
                event start when n > 0 initially { first = first + 1 }
                event stay when n > 0 after 1 initially sustained { never = 1 }""", """
                ensemble M {
                    until = 3  every = 1  runs = 20000  seed = 1
                    expect time = 0, first_mean = 1
                    expect time = 1, late_mean = 0
                    expect time = 3, late_mean = 1 - exp(-2) ± 0.01, never_mean = exp(-1) ± 0.012, first_mean = 1
                }""");
    }

    @Test
    void refusesWhatItCannotFollow() {
        String model = "model M { compartment n = 1  flow death: n -> at n  event e %s { n = 1 } }\n";
        assertThat(Inline.codes(model.formatted("at 1 sustained"))).containsExactly("E210");
        assertThat(Inline.codes(model.formatted("at 1 after 1 after 2"))).containsExactly("E202");
        assertThat(Inline.codes(model.formatted("at 1 after -1"))).containsExactly("E218");
        assertThat(failure(model.formatted("at 1 after n - 2") + "study s: simulate M { until = 2 }"))
                .contains("E506", "delay of");
        assertThat(failure(model.formatted("at 1 after 1") + "study s: distribution M { until = 2 }"))
                .contains("'after'", "error");
    }

    private static String failure(String text) {
        return Inline.perform(text).result().diagnostics().toString();
    }

    @Test
    void keepsTheNewWordsAsNames() {
        Studies.holds("""
                parameter after = 1  parameter priority = 2  compartment per = 0  compartment planned = 0
                compartment initially = 0  parameter sustained = 3
                event initially2 when time > after after after priority priority planned {
                    planned = sustained per = 4 initially = 5 per priority
                }""", "simulate M { until = 3  expect time = 3, planned = 3, per = 4, initially = 10 }");
    }

    @Test
    void keepsInitialValuesThroughEvents() {
        String model = """
                compartment x = 4  parameter k = 1  x' = -k * x
                parameter start = initial(k * x + time)  parameter follower = 2 * k
                output share = x / start  output twice = follower
                event e at 1 { k = 0 }""";
        Studies.holds(model, "simulate M { until = 2  expect time = 2, share = exp(-1) ± 1e-9, twice = 0 }");
        Studies.holds(model, "simulate M(x = 8) { until = 2  expect time = 2, share = exp(-1) ± 1e-9 }");
        assertThat(Inline.codes("model M { compartment x = 1  x' = initial(x) }"))
                .containsExactly("E210");
    }

    @Test
    void findsSensitivityThroughAnInitialValue() {
        // x(1) = k * x(0)^2 + x(0) is 6, so the elasticity in k is 4 / 6.
        Studies.holds(
                "compartment x = 2  parameter k = 1  parameter push = initial(k * x^2)  x' = push",
                "sensitivity M { of = x  at = 1  expect parameter = \"k\", index = 2 / 3 ± 1e-6 }");
    }

    @Test
    void readsRatesOfChange() {
        Studies.holds("""
                compartment a = 1  compartment b = 0  compartment c = 0  compartment d = 0
                flow decay: a -> 2 b at a  flow echo: -> c at rate_of(b)
                d' = -rate_of(a)  output speed = rate_of(d)""", """
                simulate M {
                    until = 1
                    expect time = 1, c = 2 - 2 / exp(1) ± 1e-9, d = 1 - exp(-1) ± 1e-9, speed = exp(-1) ± 1e-9
                }""");
        assertThat(Inline.codes("model M { compartment x = 1  x' = rate_of(x) / 2 }"))
                .contains("E206");
        assertThat(Inline.codes("model M { compartment x = 1  flow f: x -> at rate_of(x) }"))
                .contains("E206");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            factorial(5); 120
            factorial(0); 1
            root(-8, 3); -2
            root(16, 4); 2
            log_base(8, 2); 3
            quotient(-7, 2); -3
            rem(-7, 2); -1
            rem(7, -2); 1
            xor(true, true) + 2 * xor(false, true); 2
            implies(false, false) + 2 * implies(true, false); 1
            sec(pi / 3) + csc(pi / 6) + cot(pi / 4); 5
            asech(sech(2)) + acsch(csch(3)) + acoth(coth(1)); 6
            asec(sec(1)) + acsc(csc(1)) + acot(cot(1)); 3
            """)
    void computesFunctions(String formula, double value) {
        assertThat(Inline.value("model M { output v = " + formula + " }", "v")).isCloseTo(value, within(1e-12));
    }

    @Test
    void countsWholeDaysExactly() {
        for (String clock : List.of("year", "week", "month", "decade")) {
            Result result = Inline.run("""
                    model M {
                        time in [%s]
                        output days = floor(time / 1 [day])
                        output fresh = mod(time, 1 [day]) < 1 [minute]
                        output begun = ceil(time / 1 [day])
                    }
                    study s: simulate M { until = 400 [day]  every = 1 [day] }""".formatted(clock));
            double[] days = IntStream.rangeClosed(0, 400).asDoubleStream().toArray();
            assertThat(column(result, 1)).containsExactly(days);
            assertThat(column(result, 2)).containsOnly(1);
            assertThat(column(result, 3)).containsExactly(days);
        }
    }

    private static double[] column(Result result, int place) {
        return ((Column.Numbers) result.tables().get(0).columns().get(place)).values();
    }

    @Test
    void showsNoOutcomeOfAnUndefinedComparison() {
        Studies.holds("""
                compartment x = -1 in -inf .. inf  x' = 1
                output bare = if ln(x) > 0 then 1 else 2
                output guarded = if x > 0 and ln(x) > 0 then 1 else 2""", """
                simulate M {
                    until = 3  every = 0.5
                    expect time = 0.5, bare = "", guarded = 2
                    expect time = 3, bare = 1, guarded = 1
                }""");
    }
}
