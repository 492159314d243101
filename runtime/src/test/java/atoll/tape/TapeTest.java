package atoll.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.calculus.Calculus;
import atoll.expression.Expr;
import atoll.model.Scenario;
import atoll.model.Sketch;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class TapeTest {
    private static final List<String> FORMULAS = List.of(
            "x * y / (0.5 + x) - y^2",
            "x^7 / (0.3^7 + x^7) - sqrt(y) * exp(-x)",
            "ln(x + y) * sin(3 * x) + cos(y) / tanh(x)",
            "min(x, 2 * y) - max(x * y, 1) + abs(x - y)",
            "x^y - atan(x - y) + cosh(x - 1) - tan(y)",
            "(x - y)^3 / (x - 2) + (y - 1)^(-2)",
            "floor(x) * y + mod(x, 0.7) - log10(x * y)");

    private static Tape tape(String... formulas) {
        Sketch sketch = new Sketch().compartment("x", "1").compartment("y", "1");
        return Tape.of(
                Scenario.of(sketch.model()),
                List.of(),
                Stream.of(formulas).map(sketch::expr).toList());
    }

    @Property(tries = 600, seed = "1")
    void boxesHoldEveryValueAndSlopeAndKeepEveryRoot(
            @ForAll @IntRange(max = 6) int which,
            @ForAll @Scale(6) @DoubleRange(min = 0.01, max = 4) double across,
            @ForAll @Scale(6) @DoubleRange(min = 0.01, max = 4) double up,
            @ForAll @IntRange(min = -6, max = 2) int exponent) {
        double[] point = {across + 1.3e-7, up + 2.9e-7};
        double factor = 1 + Math.pow(10, exponent);
        double[] low = {point[0] / factor, point[1] / factor};
        double[] high = {point[0] * factor, point[1] * factor};
        Tape tape = tape(FORMULAS.get(which));
        Evaluation exact = new Evaluation(tape).at(point);
        Enclosure enclosure = new Enclosure(tape);
        enclosure.over(low, high);
        double[][] below = new double[1][2];
        double[][] above = new double[1][2];
        enclosure.jacobian(below, above);
        assertThat(exact.value(0)).isBetween(enclosure.low(0), enclosure.high(0));
        for (int at = 0; at < 2; at++) {
            assertThat(exact.jacobian()[0][at]).isBetween(below[0][at], above[0][at]);
        }
        String level = BigDecimal.valueOf(exact.value(0)).toPlainString();
        Tape rooted = Faces.restrict(
                tape(FORMULAS.get(which) + " - (" + level + ")", "0"), new int[] {1, 1}, new double[0][]);
        assertThat(new Enclosure(rooted).contract(low, high)).isTrue();
        for (int at = 0; at < 2; at++) {
            assertThat(point[at]).isBetween(low[at] * (1 - 1e-9), high[at] * (1 + 1e-9));
        }
    }

    @Property(tries = 200, seed = "2")
    void slopesAgreeWithTheSymbolicOnes(
            @ForAll @IntRange(max = 6) int which,
            @ForAll @Scale(6) @DoubleRange(min = 0.01, max = 4) double across,
            @ForAll @Scale(6) @DoubleRange(min = 0.01, max = 4) double up) {
        Sketch sketch = new Sketch().compartment("x", "1").compartment("y", "1");
        Calculus calculus = new Calculus(sketch.model());
        Expr slope = calculus.derivative(sketch.expr(FORMULAS.get(which)), sketch.ref("x"));
        double[] point = {across + 1.3e-7, up + 2.9e-7};
        double expected = Scenario.of(calculus.model())
                .with(Map.of(sketch.ref("x"), point[0], sketch.ref("y"), point[1]))
                .value(slope);
        assertThat(new Evaluation(tape(FORMULAS.get(which))).at(point).jacobian()[0][0])
                .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
    }

    @Test
    void findsARelationHoweverItIsWritten() {
        List<double[]> relations =
                Terms.relations(tape("x * (1 - y) - x^2 / (1 + y)", "2 * y * x - 2 * x + x * x * 2 / (y + 1)"));
        assertThat(relations).hasSize(1);
        assertThat(relations.get(0)[0] / relations.get(0)[1]).isCloseTo(2, within(1e-14));
    }

    @Test
    void aSmallLeakIsNoRelation() {
        assertThat(Terms.relations(tape("y - x", "x - y - 1e-11 * y"))).isEmpty();
    }
}
