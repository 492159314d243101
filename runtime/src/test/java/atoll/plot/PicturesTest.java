package atoll.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.result.Figure;
import atoll.result.Layer;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PicturesTest {
    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void everyFigureIsWellFormedSmallAndTheSameEachTime() throws Exception {
        for (Figure figure : Samples.all()) {
            String svg = Pictures.svg(figure, "");
            assertThat(parse(svg).getElementsByTagName("text").getLength()).isGreaterThan(3);
            assertThat(svg)
                    .isEqualTo(Pictures.svg(figure, ""))
                    .doesNotContain("NaN")
                    .hasSizeLessThan(250_000);
        }
    }

    @Test
    void textStaysTextAndAxesHaveUnits() throws Exception {
        String text = parse(Pictures.svg(Samples.all().get(0), ""))
                .getDocumentElement()
                .getTextContent();
        assertThat(text).contains("A <reef> & its \"fish\"", "time (day)", "prey, predator (kg)");
    }

    @Test
    void aFileIsWrittenInTheFormatOfItsName(@TempDir Path folder) throws IOException {
        Figure figure = Samples.all().get(1);
        Pictures.write(figure, folder.resolve("a.PNG"));
        assertThat(ImageIO.read(folder.resolve("a.PNG").toFile()).getWidth())
                .isEqualTo(3 * Pictures.size(figure).width);
        assertThatThrownBy(() -> Pictures.write(figure, folder.resolve("a.pdf")))
                .hasMessageContaining("E903");
    }

    @Test
    void aSpikeAmongAMillionPointsIsDrawn() {
        double[] x = Samples.values(1_000_000, i -> i);
        double[] y = Samples.values(1_000_000, i -> i == 654_321 ? 9 : Math.sin(i));
        Figure chart = Samples.chart("spike", Samples.X, Samples.Y, new Layer.Line("", x, y, 0, Layer.Stroke.SOLID));
        Pictures.Raster raster = Pictures.raster(chart, 600, 400, 1, Theme.LIGHT);
        Placement.Frame frame = raster.placement().frames().get(0);
        Color pixel = new Color(raster.image().getRGB((int) frame.pixelX(654_321), (int) frame.pixelY(8.9)));
        assertThat(pixel.getBlue() - pixel.getRed()).isGreaterThan(120);
        assertThat(Pictures.svg(chart, "")).hasSizeLessThan(100_000);
    }

    @Property(seed = "1", tries = 30)
    void aThinnedCurvePassesByEveryPoint(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = new double[600];
        double[] y = new double[600];
        for (int i = 0; i < x.length; i++) {
            x[i] = i == 0 ? 500 : x[i - 1] + 0.3 * random.nextGaussian();
            y[i] = i == 0 ? 500 : y[i - 1] + 3 * random.nextGaussian();
        }
        Shape ink = Pens.solid(1.4).createStrokedShape(Thinning.path(x, y, new Rectangle2D.Double(0, 0, 1000, 1000)));
        assertThat(IntStream.range(0, x.length)).allMatch(i -> ink.contains(x[i], y[i]));
    }

    @Test
    void aHeatMapCellHasItsColourAtItsPlace() {
        double[][] values = {{0, 1}, {2, 3}};
        Layer map = new Layer.HeatMap(
                Samples.Y, new double[] {5, 1}, new double[] {10, 20}, values, Layer.Shading.SEQUENTIAL);
        Pictures.Raster raster =
                Pictures.raster(Samples.chart("", Samples.X, Samples.Y, map), 500, 400, 1, Theme.LIGHT);
        Placement.Frame frame = raster.placement().frames().get(0);
        assertThat(raster.image().getRGB((int) frame.pixelX(5), (int) frame.pixelY(10)))
                .isEqualTo(0xFF440154);
        assertThat(raster.image().getRGB((int) frame.pixelX(1), (int) frame.pixelY(20)))
                .isEqualTo(0xFFFDE725);
    }

    @Test
    void ticksAreRound() {
        assertThat(labels(new Scale(Samples.Y, -0.04, 1.04))).containsExactly("0.0", "0.2", "0.4", "0.6", "0.8", "1.0");
        assertThat(labels(new Scale(Samples.Y.logarithmic(true), -6, -4))).containsExactly("10⁻⁶", "10⁻⁵", "10⁻⁴");
    }

    @Property(seed = "1", tries = 300)
    void anyRangeHasDistinctTicks(
            @ForAll @IntRange(min = -200, max = 200) int power, @ForAll boolean log, @ForAll long seed) {
        Random random = new Random(seed);
        double low = (log ? random.nextDouble() : random.nextGaussian()) * Math.pow(10, power);
        double[] ends = {low, low + Math.abs(low) * Math.pow(10, random.nextInt(30) - 12)};
        Layer line = new Layer.Line("", ends, ends, 0, Layer.Stroke.SOLID);
        assertThat(labels(Scale.fit(Samples.Y.logarithmic(log), List.of(line), true)))
                .hasSizeBetween(2, 9)
                .doesNotHaveDuplicates();
    }

    private static List<String> labels(Scale scale) {
        return Ticks.of(scale, 200, true).stream()
                .map(Ticks.Tick::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    @Test
    void nodesAndCaptionsDoNotOverlap() {
        for (Figure.Network network : List.of(Samples.loop(), Samples.web(15), Samples.web(90))) {
            long named = network.links().stream()
                    .filter(link -> !link.label().isEmpty())
                    .count();
            List<Rectangle2D> boxes = Pictures.raster(network, 900, 700, 1, Theme.DARK).placement().spots().stream()
                    .limit(network.nodes().size() + named)
                    .map(spot -> spot.shape().getBounds2D())
                    .toList();
            for (int place = 0; place < boxes.size(); place++) {
                assertThat(boxes.subList(0, place)).noneMatch(boxes.get(place)::intersects);
            }
        }
    }
}
