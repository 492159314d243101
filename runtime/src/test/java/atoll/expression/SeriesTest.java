package atoll.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Span;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SeriesTest {
    private static Series random(Random random, Series.Shape shape, boolean repeats) {
        double[] times = DoubleStream.iterate(random.nextGaussian(), time -> time + 0.1 + random.nextDouble())
                .limit(3 + random.nextInt(9))
                .toArray();
        double[] values = random.doubles(times.length).toArray();
        values[times.length - 1] = values[0];
        return new Series(
                new Series.Source("v", "", "", "", "", Span.NONE),
                shape,
                times,
                values,
                repeats ? times[times.length - 1] - times[0] : Double.NaN,
                0);
    }

    @Property(seed = "1", tries = 300)
    void itsRangeHoldsEveryValueAndNoMore(@ForAll long seed, @ForAll Series.Shape shape, @ForAll boolean repeats) {
        Random random = new Random(seed);
        Series series = random(random, shape, repeats);
        double from = 3 * random.nextGaussian();
        double width = 5 * random.nextDouble();
        var seen = IntStream.rangeClosed(0, 5000)
                .mapToDouble(k -> series.at(0, from + width * k / 5000))
                .summaryStatistics();
        double[] range = series.range(0, from, from + width);
        assertThat(range[0]).isBetween(seen.getMin() - 0.02, seen.getMin() + 1e-12);
        assertThat(range[1]).isBetween(seen.getMax() - 1e-12, seen.getMax() + 0.02);
    }

    @Property(seed = "2", tries = 200)
    void piecesMeetExactlyInAnyCycle(@ForAll long seed, @ForAll @IntRange(min = -100_000, max = 100_000) int time) {
        Series series = random(new Random(seed), Series.Shape.SPLINE, true);
        double end = series.pieceEnd(time);
        assertThat(series.pieceStart(end)).isEqualTo(end);
        assertThat(series.pieceStart(Math.nextDown(end))).isEqualTo(series.pieceStart(time));
        for (int order = 0; order < 3; order++) {
            assertThat(series.at(order, Math.nextDown(end))).isCloseTo(series.at(order, end), within(1e-6));
        }
    }
}
