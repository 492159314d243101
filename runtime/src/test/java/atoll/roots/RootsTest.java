package atoll.roots;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.model.Scenario;
import atoll.model.Sketch;
import atoll.study.Monitor;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class RootsTest {
    private static String text(double value) {
        return "(" + BigDecimal.valueOf(value).toPlainString() + ")";
    }

    /** On each face a Lotka–Volterra model is linear, so its equilibria can be listed independently. */
    @Property(tries = 40, seed = "1")
    void findsEveryEquilibriumOfARandomCommunityAtAnyScale(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(4);
        double[] units =
                random.doubles(size, -6, 9).map(power -> Math.pow(10, power)).toArray();
        double[] growth = random.doubles(size, -0.5, 1).toArray();
        double[][] effects = new double[size][];
        Sketch sketch = new Sketch();
        for (int row = 0; row < size; row++) {
            effects[row] = random.doubles(size, -0.5, 1).toArray();
            StringBuilder rate = new StringBuilder("x" + row + " * (" + text(growth[row]));
            for (int column = 0; column < size; column++) {
                rate.append(" - ")
                        .append(text(effects[row][column] / units[column]))
                        .append(" * x")
                        .append(column);
            }
            sketch.compartment("x" + row, "1", rate + ")");
        }
        Roots roots = Roots.find(Field.of(Scenario.of(sketch.model())), Monitor.NONE);
        int feasible = 1;
        for (int face = 1; face < 1 << size; face++) {
            int[] present = BitSet.valueOf(new long[] {face}).stream().toArray();
            double[] solved = new LUDecomposition(
                            MatrixUtils.createRealMatrix(effects).getSubMatrix(present, present))
                    .getSolver()
                    .solve(new ArrayRealVector(
                            Arrays.stream(present).mapToDouble(at -> growth[at]).toArray()))
                    .toArray();
            if (Arrays.stream(solved).allMatch(value -> value > 0)) {
                feasible++;
                double[] state = new double[size];
                IntStream.range(0, present.length).forEach(at -> state[present[at]] = solved[at] * units[present[at]]);
                assertThat(roots.all()).anyMatch(each -> Vectors.distance(each.state(), state, state) < 1e-9);
            }
        }
        assertThat(roots.all()).hasSize(feasible);
        assertThat(roots.complete()).isTrue();
    }

    @Property(tries = 40, seed = "2")
    void findsEveryRootOfAPolynomialWithAlternatingStability(@ForAll long seed) {
        Random random = new Random(seed);
        double[] zeros = random.doubles(5, -8, 8)
                .map(power -> Math.pow(10, power))
                .sorted()
                .toArray();
        String rate = Arrays.stream(zeros)
                .mapToObj(zero -> "(1 - x / " + text(zero) + ")")
                .collect(joining(" * "));
        List<Equilibrium> found = Roots.find(
                        Field.of(Scenario.of(
                                new Sketch().compartment("x", "1", rate).model())),
                        Monitor.NONE)
                .all();
        assertThat(found).hasSize(zeros.length);
        for (int at = 0; at < zeros.length; at++) {
            assertThat(found.get(at).state()[0]).isCloseTo(zeros[at], withinPercentage(1e-9));
            assertThat(found.get(at).stability()).isEqualTo(at % 2 == 0 ? Stability.STABLE : Stability.UNSTABLE);
        }
    }

    @Test
    void stopsWhenCancelled() {
        Field field =
                Field.of(Scenario.of(new Sketch().compartment("x", "1", "1 - x").model()));
        assertThatThrownBy(() -> Roots.find(field, () -> true)).isInstanceOf(CancellationException.class);
    }
}
