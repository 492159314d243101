package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import atoll.result.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
    private static final String TWO =
            "compartment x = 1  compartment y = 0.5  parameter r = 1  parameter K = 3  parameter m = 0.2\n";

    private static List<String> findings(String model) {
        Result result = Inline.run("model M {\n" + model + "\n}\nstudy s: audit M");
        Table table = result.tables().get(0);
        assertThat(result.diagnostics()).extracting(Diagnostic::message).isEqualTo(table.texts("detail"));
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.texts("finding").get(row) + " "
                        + table.texts("subject").get(row))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = logistic(x, r, K) - x * y  y' = 0.5 * x * y - m * y",
                "x' = r * x - x * y  y' = x * y / K - m * y",
                "x' = r * (K - x) - x * y / (1 + x)  y' = x * y / (1 + x) - m * y",
                "x' = logistic(x, r, K) - x * y / (x + y)  y' = 0.5 * x * y / (x + y) - m * y",
                "x' = r * y * exp(-y / K) - x  y' = x - m * y",
                "x' = logistic(x, r, K) - x * y  y' = 0.01 * x * y - m * y",
                "flow in1: -> x at r  flow mix: x -> y at K * (x - y)  flow out: y -> at m * y",
                "flow in1: -> x at logistic(x, r, K)  flow out: x -> y at if x > 0 then m * x else 0  flow loss: y -> at y",
                "x' = logistic(x, r * (1 + 0.5 * sin(time)), K) - x * y  y' = 0.5 * x * y - m * y"
            })
    void isQuietOnASoundModel(String rates) {
        assertThat(findings(TWO + rates)).isEmpty();
    }

    @Test
    void aRateThatOnlySetsTheClockIsNoFault() {
        assertThat(findings("compartment x = 1  parameter r = 1  parameter K = 3  x' = logistic(x, r, K)"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = r * x * (1 - x / K - 0.3 * y)  y' = y * (1 - y - m * x)                                        | no-effect r
            flow in1: -> x at r * (K - x) + 1  flow take: x -> y at m  flow loss: y -> at y                     | drains-empty take
            x' = r * K - x  y' = y * (1 - y) - 0.1 * m * x                                                      | drains-empty y
            x' = r * K * (1 + sin(time)) - x  y' = y * (1 - y) - m * 0.1 * sin(time)^2                          | drains-empty y
            x' = r * K - x  y' = m * x                                                                          | unbounded y
            x' = r * x * (1.5 + sin(time)) * K  y' = m - y                                                      | unbounded x
            x' = 0.5 * x * (1 - x / 10) - x^2 / (1 + x^2)  y' = r * K * m - y                                   | multistable x
            x' = r * 0.55 * x * (1 - x / 10) - x^2 / (1 + x^2)  y' = K * m - y                                  | near-tipping-point r
            """)
    void findsEachKindOfFault(String rates, String finding) {
        assertThat(findings(TWO + rates)).contains(finding);
    }

    @Test
    void findsAConsumerThatIgnoresItsFoodInAClosedLoopOfFlows() {
        assertThat(findings("""
                compartment N = 2.5  compartment P = 1  compartment Z = 0.5
                flow uptake: N -> P at N * P / (0.5 + N)
                flow grazing: Z eats P by 0.6 * P efficiency 0.3 waste to N
                flow lysis: P -> N at 0.1 * P
                flow death: Z -> N at 0.09 * Z""")).containsExactly("independent-of-food P");
    }

    @Test
    void anIndexedFaultIsOneFindingAtItsLine() {
        Result result = Inline.run("""
                model M {
                    index patch = 1 .. 3
                    compartment fish[patch] = 10
                    flow stocking[p in patch]: -> fish[p] at 5 - 0.1 * fish[p]
                    flow catch[p in patch]: fish[p] -> at 1
                }
                study s: audit M""");
        assertThat(result.tables().get(0).texts("subject")).containsExactly("catch");
        assertThat(result.diagnostics().get(0).span().line()).isEqualTo(5);
    }
}
