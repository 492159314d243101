package atoll.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.expression.Expr;
import atoll.model.Model;
import atoll.model.RandomFormulas;
import atoll.model.Scenario;
import atoll.model.Sketch;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KernelTest {
    @Property(tries = 60, seed = "1")
    void bytecodeAgreesWithTheInterpreter(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = new Sketch().parameters("a = 0.7", "b = 2 * a");
        int copies = List.of(1, 1, 9, 70).get(random.nextInt(4));
        String shared = RandomFormulas.formula(random, List.of("x@", "y@", "a", "b"), 3, true);
        String first = RandomFormulas.formula(random, List.of("x@", "d@", "k@", "b"), 4, true);
        StringJoiner total = new StringJoiner(" - ");
        List<Expr> expressions = new ArrayList<>();
        for (int i = 0; i < copies; i++) {
            sketch.compartment("x" + i, "" + (0.1 + random.nextDouble()))
                    .compartment("y" + i, "" + (0.1 + random.nextDouble()))
                    .parameter("k" + i, "" + (0.1 + random.nextDouble()))
                    .let("d" + i, shared.replace("@", "" + i));
            expressions.add(sketch.expr(first.replace("@", "" + random.nextInt(i + 1))));
            expressions.add(sketch.expr(RandomFormulas.formula(random, List.of("d" + i, "y0", "a"), 3, true)));
            total.add(List.of("x@ * k@", "d@", "x@", "a", "x@ * y@ * 3")
                    .get(i % 5)
                    .replace("@", "" + i));
        }
        expressions.add(sketch.expr(total.toString()));
        Scenario scenario = Scenario.of(sketch.model());
        Evaluator evaluator = Kernel.compile(scenario.model(), expressions).evaluator(scenario.parameters());
        for (Scenario each : List.of(scenario, scenario.with(sketch.ref("a"), 1.9))) {
            double[] out = new double[expressions.size()];
            evaluator.parameters(each.parameters());
            evaluator.evaluate(0, each.initial(), out);
            for (int i = 0; i < out.length; i++) {
                assertThat(out[i]).isCloseTo(each.value(expressions.get(i)), within(1e-10 * (1 + Math.abs(out[i]))));
            }
        }
    }

    @Property(tries = 60, seed = "2")
    void eachLaneHasTheBitsOfTheKernel(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = new Sketch()
                .parameters("a = 0.7", "n = 2")
                .compartment("x", "1")
                .compartment("y", "1");
        sketch.let("d", RandomFormulas.formula(random, List.of("x", "y", "a"), 3, true));
        List<Expr> expressions = new ArrayList<>();
        for (String text :
                List.of("x", "a", "d", "d", "(x + y)^n", "d * x - y * a + time" + " - x * y + d".repeat(15))) {
            expressions.add(sketch.expr(text));
            expressions.add(sketch.expr(RandomFormulas.formula(random, List.of("x", "d", "a", "time"), 4, true)));
        }
        int lanes = 1 + random.nextInt(40);
        int exponent = random.nextInt(19);
        int spread = 1 + random.nextInt(2);
        LaneEvaluator together =
                LaneKernel.compile(sketch.model(), expressions).orElseThrow().evaluator(lanes);
        double[][] parameters = new double[lanes][];
        for (int lane = 0; lane < lanes; lane++) {
            parameters[lane] = new double[] {random.nextDouble(), exponent + random.nextInt(spread)};
            together.parameters(lane, parameters[lane]);
        }
        double[] time = random.doubles(lanes).toArray();
        double[][] state = {
            random.doubles(lanes).toArray(), random.doubles(lanes).toArray()
        };
        double[][] rows = LaneEvaluator.rows(expressions.size(), lanes);
        together.evaluate(lanes, time, state, rows);
        Kernel kernel = Kernel.compile(sketch.model(), expressions);
        for (int lane = 0; lane < lanes; lane++) {
            double[] out = new double[rows.length];
            kernel.evaluator(parameters[lane]).evaluate(time[lane], new double[] {state[0][lane], state[1][lane]}, out);
            for (int i = 0; i < out.length; i++) {
                assertThat(Double.valueOf(rows[i][lane])).isEqualTo(Double.valueOf(out[i]));
            }
        }
    }

    @Test
    void wholePowersAreRight() {
        for (int exponent = -2; exponent < 20; exponent++) {
            assertThat(Operations.power(-1.3, exponent)).isCloseTo(Math.pow(-1.3, exponent), withinPercentage(1e-12));
        }
    }

    @Test
    void aLongChainOfDefinitionsIsCompiledAndDifferentiated() {
        Sketch sketch = new Sketch().compartment("x", "2", "d99999").let("d0", "x");
        for (int i = 1; i < 100_000; i++) {
            sketch.let("d" + i, "1.00001 * d" + (i - 1));
        }
        Model model = sketch.model();
        double[] out = new double[1];
        Kernel.rates(model).evaluator(new double[0]).evaluate(0, new double[] {2}, out);
        assertThat(out[0]).isCloseTo(2 * Math.pow(1.00001, 99_999), withinPercentage(1e-8));
        Jacobian.of(model).kernel().evaluator(new double[0]).evaluate(0, new double[] {2}, out);
        assertThat(out[0]).isCloseTo(Math.pow(1.00001, 99_999), withinPercentage(1e-8));
    }

    @Test
    void aSaturatingResponseKeepsItsDigitsForRarePrey() {
        Model model = new Sketch().compartment("x", "1e-30", "1 - exp(-2 * x)").model();
        double[] out = new double[1];
        Kernel.rates(model).evaluator(new double[0]).evaluate(0, new double[] {1e-30}, out);
        assertThat(out[0]).isEqualTo(2e-30);
    }

    @Test
    void generatedClassesAreCollected() {
        Graph graph = new Graph();
        int[] outputs = {graph.node(Op.EXP, graph.node(Op.TIME, 0))};
        WeakReference<Class<?>> type = new WeakReference<>(
                new Schedule(graph, outputs, 0).program().body()[0].getClass());
        for (int attempt = 0; attempt < 10 && type.get() != null; attempt++) {
            System.gc();
        }
        assertThat(type.get()).isNull();
    }
}
