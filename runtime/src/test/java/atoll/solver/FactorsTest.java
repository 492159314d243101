package atoll.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each way of factoring solves its systems, as multiplying back shows. */
class FactorsTest {
    @Property(tries = 80, seed = "1")
    void randomPatternsAreSolved(@ForAll long seed) {
        Random random = new Random(seed);
        int states = 1 + random.nextInt(random.nextBoolean() ? 8 : 130);
        int size = states + (random.nextInt(3) == 0 ? 2 : 0);
        double density = Math.pow(random.nextDouble(), 3);
        Sparsity pattern = pattern(states, size, row -> IntStream.range(0, row < states ? size : states)
                .filter(column -> random.nextDouble() < density));
        check(pattern, new ShiftedLu(pattern), random);
        check(pattern, new PanelLu(pattern), random);
        UnrolledLu.compile(pattern).ifPresent(routines -> check(pattern, new UnrolledLu(routines), random));
    }

    @Test
    void aGridIsDissected() {
        int side = 150;
        int size = side * side;
        Sparsity pattern = pattern(size, size, at -> IntStream.of(
                        at - side, at % side > 0 ? at - 1 : -1, at, (at + 1) % side > 0 ? at + 1 : -1, at + side)
                .filter(other -> other >= 0 && other < size));
        // George's bound is 7.75 n log2(side) below the diagonal, where a band has n times the side.
        assertThat((pattern.factorColumns.length - size) / 2.0).isLessThan(7.75 * size * Math.log(side) / Math.log(2));
        assertThat(Factors.of(pattern)).isInstanceOf(PanelLu.class);
        check(pattern, Factors.of(pattern), new Random(1));
    }

    private static Sparsity pattern(int states, int size, IntFunction<IntStream> row) {
        int[][] rows =
                IntStream.range(0, size).mapToObj(at -> row.apply(at).toArray()).toArray(int[][]::new);
        int[] starts = new int[size + 1];
        for (int at = 0; at < size; at++) {
            starts[at + 1] = starts[at] + rows[at].length;
        }
        return new Sparsity(
                states, starts, Stream.of(rows).flatMapToInt(IntStream::of).toArray());
    }

    private static void check(Sparsity pattern, Factors factors, Random random) {
        for (int round = 0; round < 2; round++) {
            double[] jacobian = random.doubles(pattern.entries(), -0.3, 0.3).toArray();
            factors.factor(jacobian, 9, 7, -8);
            double[][] given = new double[3][];
            Arrays.setAll(given, part -> random.doubles(pattern.size).toArray());
            double[][] x = Stream.of(given).map(double[]::clone).toArray(double[][]::new);
            factors.solve(x[0]);
            factors.solve(x[1], x[2]);
            double[][] moved = new double[3][pattern.size];
            for (int part = 0; part < 3; part++) {
                pattern.multiply(jacobian, x[part], moved[part]);
            }
            double worst = 0;
            for (int i = 0; i < pattern.states; i++) {
                worst = Math.max(worst, Math.abs(9 * x[0][i] - moved[0][i] - given[0][i]));
                worst = Math.max(worst, Math.abs(7 * x[1][i] + 8 * x[2][i] - moved[1][i] - given[1][i]));
                worst = Math.max(worst, Math.abs(7 * x[2][i] - 8 * x[1][i] - moved[2][i] - given[2][i]));
            }
            assertThat(worst).isCloseTo(0, within(1e-12));
        }
    }
}
