package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.result.Column;
import atoll.result.Table;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ConservationTest {
    private static final List<String> UNITS = List.of("g", "kg", "t");
    private static final List<String> SHAPES = List.of(
            "1",
            "TO / (TO + 1 [kg])",
            "(1 + sin(time / 1 [day]))",
            "(if time > 2 [day] then 1 else 0)",
            "delay(TO, 1 [day]) / 9 [kg]");

    /** The compartments are in different units, and the rates span four orders of magnitude. */
    @Property(tries = 40, seed = "10")
    void closedFlowsConserveTheirTotal(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(6);
        StringBuilder text = new StringBuilder("model M { time in [day]\n");
        double[] kilograms = new double[size];
        for (int i = 0; i < size; i++) {
            int unit = random.nextInt(UNITS.size());
            kilograms[i] = Math.pow(1000, unit - 1);
            text.append("compartment x" + i + " = " + 1 / kilograms[i] + " [" + UNITS.get(unit) + "]\n");
        }
        for (int flow = 0; flow < 2 * size; flow++) {
            int from = random.nextInt(size);
            String to = "x" + (from + 1 + random.nextInt(size - 1)) % size;
            text.append("flow f" + flow + ": x" + from + " -> " + to + " at "
                    + Math.pow(10, 4 * random.nextDouble() - 2) + " [1/day] * x" + from + " * "
                    + SHAPES.get(random.nextInt(SHAPES.size())).replace("TO", to) + "\n");
        }
        Table course = Inline.run(text + "}\nstudy s: simulate M { until = 5  every = 0.25 }")
                .tables()
                .get(0);
        assertThat(course.rows()).isEqualTo(21);
        for (int row = 0; row < course.rows(); row++) {
            double total = 0;
            for (int i = 0; i < size; i++) {
                total += kilograms[i] * ((Column.Numbers) course.columns().get(i + 1)).values()[row];
            }
            assertThat(total).as("%s", text).isCloseTo(size, within(1e-10));
        }
    }
}
