package atoll.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.model.Model;
import atoll.model.Scenario;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSetsTest {
    private static final String COAST = """
            model Coast {
                index patch = north, reserve, south
                index fished = south, north
                parameter K[patch] = (100, 80, 60)
                parameter a[patch, fished] = ((1, 2), (3, 4), (5, 6))
                parameter F[patch] = (south = 3, north = 1, reserve = 0)
                output unused = K[north] + a[north, north] + F[north]
                output o = @
            }""";

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            sum(K)                                              § 240
            sum(K[p] for p in fished)                           § 160
            mean(K[p] for p in patch if p != north)             § 70
            a[reserve, north]                                   § 4
            sum(a[p, q] for p in patch, q in fished if p == q)  § 7
            K[north + 1]                                        § 80
            F[south]                                            § 3
            sum(K[p] for p in patch if F[p] > 0)                § 160
            mean(K[p] for p in patch if F[p] > 0)               § 80
            max(K) - min(K[p] for p in patch)                   § 40
            product(F[p] for p in fished)                       § 3
            sum((if p > north then K[p - 1] else 0) for p in patch) § 180
            """)
    void picksTheRightElements(String expression, double expected) {
        assertThat(Inline.value(COAST.replace("@", expression), "o")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "K",
                "K[4]",
                "K[1.5]",
                "K[north, south]",
                "a[north, reserve]",
                "sum(K[p + 1] for p in patch)",
                "unused[1]"
            })
    void refusesABadIndexOnce(String expression) {
        assertThat(Inline.codes(COAST.replace("@", expression))).containsExactly("E209");
    }

    @Test
    void aConditionOnNeighboursIsNotTriedOnEveryPair() {
        Model model = Inline.model("""
                model Chain { let n = 8000  index patch = 1 .. n
                    compartment x[p in patch] = p
                    flow move[p in patch, q in patch if abs(p - q) == 1]: x[p] -> x[q] at x[p] }""");
        assertThat(model.flows()).hasSize(2 * 7999);
        assertThat(model.definitions().get(2).symbol().name()).isEqualTo("move[2,1]");
    }

    @Property(tries = 60, seed = "5")
    void pruningKeepsExactlyThePairsThatMeetTheCondition(@ForAll long seed) {
        Random random = new Random(seed);
        int a = random.nextInt(6);
        int b = random.nextInt(30);
        String condition = "(abs(p - q) <= " + a + " and p + q != " + b + " or q - " + b + " > p) and p >= " + a;
        long expected = IntStream.rangeClosed(1, 30)
                .mapToLong(p -> IntStream.rangeClosed(1, 30)
                        .filter(q -> ((Math.abs(p - q) <= a && p + q != b) || q - b > p) && p >= a)
                        .count())
                .sum();
        assertThat(Inline.value(
                        "model M { index s = 1 .. 30  output o = sum(1 for p in s, q in s if " + condition + ") }",
                        "o"))
                .isEqualTo(expected);
    }

    @Test
    void equationsMayCoverASetInParts() {
        Model model = Inline.model(
                "model M { index age = 1 .. 3  compartment n[age] = (1, 2, 3)  n[1]' = n[3]  n'[a in age if a > 1] = n[a - 1] - n[a] }");
        assertThat(model.rates().stream().map(Scenario.of(model)::value)).containsExactly(3.0, -1.0, -1.0);
        assertThat(Inline.codes("model M { index age = 1 .. 3  compartment n[age] = 1  n[1]' = 0  n[a in age]' = 1 }"))
                .containsExactly("E202");
    }

    @Test
    void anInheritedListFollowsItsElementsWhenASetIsReordered() {
        assertThat(Inline.value(
                        "model A { index s = a, b  parameter k[s] = (1, 2)  output o = k[a] } model B extends A { override index s = b, a }",
                        "o"))
                .isEqualTo(1);
    }

    @Test
    void aParameterCannotSetTheSizeOfASet() {
        assertThat(Inline.codes("model M { parameter n = 3  index s = 1 .. n  output o = sum(p for p in s) }"))
                .containsExactly("E213");
    }

    @Test
    void aSetsNameStandsForEachElement() {
        var table = Inline.run("""
                model M {
                    index patch = north, south
                    index cell = 1 .. 20
                    parameter k[patch] = (1, 2)
                    compartment n[patch] = 3 * k[patch]
                    compartment m[cell] = cell
                    n[patch]' = k[patch] * sum(k[p] for p in patch)
                    flow gain[cell if cell > 18]: -> m[cell] at cell
                }
                study s: simulate M { until = 1  every = 1 }""").tables().get(0);
        assertThat(table.numbers("n[south]")).containsExactly(new double[] {6, 12}, within(1e-9));
        assertThat(table.numbers("m[19]")).containsExactly(new double[] {19, 38}, within(1e-9));
        assertThat(table.numbers("m[18]")).containsExactly(18, 18);
        assertThat(Inline.compile("model M { index s = a, b  output o[s, s] = s }")
                        .diagnostics())
                .anyMatch(found -> found.isError());
    }
}
