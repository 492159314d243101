package atoll.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.RandomFormulas;
import atoll.model.Scenario;
import atoll.model.Sketch;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CalculusTest {
    @Property(tries = 150, seed = "1")
    void firstAndSecondDerivativesAgreeWithDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = new Sketch()
                .parameters("a = 0.7134", "b = a^2 + 0.1")
                .compartment("x", "" + (0.2 + random.nextDouble()))
                .compartment("y", "" + (0.2 + random.nextDouble()));
        sketch.let("d", RandomFormulas.formula(random, List.of("x", "y", "a", "b"), 2, true));
        Expr function = sketch.expr(RandomFormulas.formula(random, List.of("x", "d", "d", "b"), 3, true));
        List<Ref> variables = Stream.of("x", "y", "a", "b").map(sketch::ref).toList();
        Calculus calculus = new Calculus(sketch.model());
        for (int order = 1; order <= 2; order++) {
            Gradient gradient = calculus.gradients(List.of(function), variables).get(0);
            Scenario scenario = Scenario.of(calculus.model());
            for (int i = 0; i < variables.size(); i++) {
                double at = scenario.value(variables.get(i));
                double above = scenario.with(variables.get(i), at + 1e-6).value(function);
                double below = scenario.with(variables.get(i), at - 1e-6).value(function);
                double exact = scenario.value(gradient.partial(i));
                assertThat(exact).isCloseTo((above - below) / 2e-6, within(1e-6 * (1 + Math.abs(exact))));
            }
            function = gradient.partial(random.nextInt(variables.size()));
        }
    }

    @Test
    void aParameterThatWasSetFollowsNothing() {
        Sketch sketch = new Sketch().parameters("a = 3", "b = a^2").compartment("x", "2 * b");
        Calculus free = new Calculus(sketch.model());
        Expr slope = free.initialGradients(List.of(sketch.ref("a"))).get(0).partial(0);
        assertThat(Scenario.of(free.model()).value(slope)).isEqualTo(12);
        Calculus set = new Calculus(sketch.model(), Set.of(sketch.ref("b")));
        assertThat(set.derivative(sketch.expr("b * x"), sketch.ref("a"))).isEqualTo(Algebra.ZERO);
    }

    @Test
    void slopesAreDefinedWhereThePlainFormulasAreNot() {
        Sketch sketch = new Sketch().parameters("n = 2").compartment("x", "0");
        Calculus calculus = new Calculus(sketch.model());
        List<Expr> slopes = List.of(
                calculus.derivative(sketch.expr("x^n"), sketch.ref("n")),
                calculus.derivative(sketch.expr("1 / (1 + exp(-1000 * (x - 1)))"), sketch.ref("x")),
                calculus.derivative(sketch.expr("if(x > 0, sqrt(x), 0)"), sketch.ref("x")),
                calculus.derivative(sketch.expr("cos(time)"), Algebra.TIME));
        Scenario scenario = Scenario.of(calculus.model());
        assertThat(slopes)
                .allSatisfy(slope -> assertThat(Math.abs(scenario.value(slope))).isZero());
    }
}
