package atoll.study;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.units.Unit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartsTest {
    private static final Column.Numbers TIME = new Column.Numbers("time", Unit.NONE, new double[] {0, 1});

    private static Column.Numbers column(String name, Unit unit, double size) {
        return new Column.Numbers(name, unit, new double[] {0, size});
    }

    @Test
    void otherUnitsAndSizesGetPanelsOfTheirOwn() {
        List<Figure.Panel> panels = Charts.panels(
                TIME,
                List.of(
                        column("A", Unit.NONE, 0.6),
                        column("H", Unit.NONE, 2000),
                        column("C", Unit.NONE, 0.1),
                        column("m", Unit.base("kg"), 0.5)));
        assertThat(panels).extracting(panel -> panel.y().label()).containsExactly("A, C", "H", "m");
    }

    @Test
    void manyElementsBecomeAHeatMap() {
        List<Column.Numbers> patches = IntStream.rangeClosed(1, 100)
                .mapToObj(n -> column("n[" + n + "]", Unit.NONE, n))
                .toList();
        Layer.HeatMap map =
                (Layer.HeatMap) Charts.panels(TIME, patches).get(0).layers().get(0);
        assertThat(map.y()).startsWith(1).endsWith(100);
        assertThat(map.values()[41]).containsExactly(0, 42);
    }
}
