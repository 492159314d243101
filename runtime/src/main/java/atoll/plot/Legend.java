package atoll.plot;

import atoll.diagnostic.Words;
import atoll.result.Figure;
import atoll.result.Layer;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.BlockParams;
import org.jfree.chart.block.EntityBlockResult;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.LengthConstraintType;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.entity.LegendItemEntity;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.VerticalAlignment;

/** The key above a panel. It never covers data, and it names only a sample of many shaded curves. */
final class Legend {
    private static final int MOST_ENTRIES = 24;
    private static final int SHADED_SAMPLE = 6;
    private static final Shape SWATCH = new Rectangle2D.Double(-7, -4.5, 14, 9);

    private final List<LegendItem> items;
    private final LegendTitle title;

    Legend(List<Figure.Panel> panels, Theme theme) {
        items = items(panels, theme);
        LegendItemCollection collection = new LegendItemCollection();
        items.forEach(collection::add);
        FlowArrangement flow = new FlowArrangement(HorizontalAlignment.LEFT, VerticalAlignment.CENTER, 6, 0);
        title = new LegendTitle(() -> collection, flow, flow);
        title.setItemFont(Lettering.SMALL);
        title.setItemPaint(theme.ink());
        title.setItemLabelPadding(new RectangleInsets(1, 3, 1, 2));
    }

    /** Whether the two would look the same. */
    boolean repeats(Legend other) {
        return looks().equals(other.looks());
    }

    private List<List<Object>> looks() {
        return items.stream()
                .map(item -> List.<Object>of(item.getLabel(), item.getFillPaint(), item.getLinePaint()))
                .toList();
    }

    double height(Graphics2D g, double width) {
        if (items.isEmpty()) {
            return 0;
        }
        RectangleConstraint within =
                new RectangleConstraint(width, null, LengthConstraintType.FIXED, 0, null, LengthConstraintType.NONE);
        return Math.ceil(title.arrange(g, within).getHeight()) + 2;
    }

    List<Placement.Key> draw(Graphics2D g, double x, double y, double width) {
        List<Placement.Key> keys = new ArrayList<>();
        BlockParams params = new BlockParams();
        params.setGenerateEntities(true);
        double height = height(g, width);
        if (height > 0
                && title.draw(g, new Rectangle2D.Double(x, y, width, height), params)
                        instanceof EntityBlockResult drawn) {
            for (Object entity : drawn.getEntityCollection().getEntities()) {
                if (entity instanceof LegendItemEntity item && item.getSeriesKey() instanceof String label) {
                    keys.add(new Placement.Key(label, item.getArea()));
                }
            }
        }
        return keys;
    }

    private static List<LegendItem> items(List<Figure.Panel> panels, Theme theme) {
        Map<String, Layer> named = new LinkedHashMap<>();
        Map<String, LegendItem> regions = new LinkedHashMap<>();
        for (Layer layer :
                panels.stream().flatMap(panel -> panel.layers().stream()).toList()) {
            if (layer instanceof Layer.HeatMap map) {
                List<String> names =
                        map.shading() == Layer.Shading.REGIONS ? map.scale().categories() : List.of();
                for (int place = 0; place < Math.min(MOST_ENTRIES, names.size()); place++) {
                    regions.putIfAbsent(names.get(place), swatch(names.get(place), HeatRaster.region(place, theme)));
                }
            } else if (!layer.label().isEmpty()) {
                named.putIfAbsent(layer.label(), layer);
            }
        }
        if (named.size() == 1
                && panels.stream().allMatch(panel -> named.containsKey(panel.y().label()))) {
            named.clear();
        }
        List<Layer> shaded = named.values().stream()
                .filter(layer -> layer instanceof Layer.Line line && line.colour() <= Layer.RAMP)
                .toList();
        if (shaded.size() > 2 * SHADED_SAMPLE) {
            shaded.forEach(layer -> named.remove(layer.label()));
            for (int n = 0; n < SHADED_SAMPLE; n++) {
                Layer layer = shaded.get(Math.round(n * (shaded.size() - 1f) / (SHADED_SAMPLE - 1)));
                named.put(layer.label(), layer);
            }
        }
        List<LegendItem> items = new ArrayList<>(regions.values());
        if (named.size() > MOST_ENTRIES) {
            List<Layer> crowd =
                    named.values().stream().filter(Layer.Line.class::isInstance).toList();
            crowd.forEach(layer -> named.remove(layer.label()));
            if (!crowd.isEmpty()) {
                items.add(stroke(Words.count(crowd.size(), "curve"), Layer.Stroke.THIN, theme.colour(Layer.FAINT)));
            }
        }
        named.values().stream().limit(MOST_ENTRIES).forEach(layer -> {
            LegendItem item = item(layer, theme);
            item.setSeriesKey(layer.label());
            items.add(item);
        });
        return items;
    }

    private static LegendItem item(Layer layer, Theme theme) {
        if (layer instanceof Layer.Line line) {
            return stroke(line.label(), line.stroke(), theme.colour(line.colour()));
        }
        if (layer instanceof Layer.Points points) {
            Path2D marker = new Path2D.Double(Pens.solid(1.4).createStrokedShape(Pens.outline(points.marker())));
            Area shape = new Area(marker);
            shape.add(new Area(Pens.filling(points.marker())));
            return shape(points.label(), shape, theme.colour(points.colour()));
        }
        if (layer instanceof Layer.Band band) {
            return swatch(band.label(), theme.pale(band.colour(), LayerPainter.BAND_OPACITY));
        }
        return layer instanceof Layer.Bars bars
                ? swatch(bars.label(), theme.colour(bars.colour()))
                : shape(layer.label(), Pens.head(4, 0, 1, 0, 8), theme.colour(Layer.FAINT));
    }

    private static LegendItem stroke(String label, Layer.Stroke stroke, Color colour) {
        return new LegendItem(text(label), null, null, null, new Line2D.Double(-8, 0, 8, 0), Pens.of(stroke), colour);
    }

    private static LegendItem swatch(String label, Color colour) {
        return shape(label, SWATCH, colour);
    }

    private static LegendItem shape(String label, Shape shape, Color colour) {
        return new LegendItem(text(label), null, null, null, shape, colour);
    }

    private static String text(String label) {
        return Lettering.fit(label, Lettering.SMALL, 260);
    }
}
