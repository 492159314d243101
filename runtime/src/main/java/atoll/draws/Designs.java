package atoll.draws;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.PermutationSampler;

/** Points that fill the unit cube, as {@code points[draw][input]}. They depend on the seed alone. */
public final class Designs {
    /** Commons Math holds Joe and Kuo's direction numbers for this many. */
    public static final int MOST_SOBOL_DIMENSIONS = 1000;

    private static final int LEVELS = 4;

    private Designs() {}

    /** One point in each of the equal slices of every input (McKay, Beckman and Conover, 1979). */
    public static double[][] latin(int count, int dimensions, long seed) {
        UniformRandomProvider random = new SplitMix64(seed);
        double[][] points = new double[count][dimensions];
        for (int input = 0; input < dimensions; input++) {
            int[] slices = shuffled(count, random);
            for (int draw = 0; draw < count; draw++) {
                points[draw][input] = (slices[draw] + random.nextDouble()) / count;
            }
        }
        return points;
    }

    /** Sobol's sequence with a random digital shift, which keeps it even and makes its averages unbiased. */
    public static double[][] sobol(int count, int dimensions, long seed) {
        UniformRandomProvider random = new SplitMix64(seed);
        long[] shifts = new long[dimensions];
        Arrays.setAll(shifts, input -> random.nextLong() >>> 12);
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
        double[][] points = new double[count][];
        for (int draw = 0; draw < count; draw++) {
            double[] point = sequence.nextVector();
            Arrays.setAll(point, input -> (((long) (point[input] * 0x1p52) ^ shifts[input]) + 0.5) * 0x1p-52);
            points[draw] = point;
        }
        return points;
    }

    /**
     * Morris's (1991) walks on a grid of four levels. Each is {@code dimensions + 1} points, and moves every input
     * once.
     */
    public static double[][] walks(int count, int dimensions, long seed) {
        UniformRandomProvider random = new SplitMix64(seed);
        double[][] points = new double[count * (dimensions + 1)][];
        int next = 0;
        for (int walk = 0; walk < count; walk++) {
            int[] levels = new int[dimensions];
            Arrays.setAll(levels, input -> random.nextInt(LEVELS));
            points[next++] = onGrid(levels);
            for (int input : shuffled(dimensions, random)) {
                levels[input] = (levels[input] + LEVELS / 2) % LEVELS;
                points[next++] = onGrid(levels);
            }
        }
        return points;
    }

    private static double[] onGrid(int[] levels) {
        return IntStream.of(levels).mapToDouble(level -> level / (LEVELS - 1.0)).toArray();
    }

    private static int[] shuffled(int count, UniformRandomProvider random) {
        return new PermutationSampler(random, count, count).sample();
    }
}
