package atoll.plot;

import atoll.result.Layer;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Paints a heat map as one image, whose size does not grow with the number of cells. */
final class HeatRaster {
    private static final int FINE = 2;
    private static final int SHADES = 256;

    private HeatRaster() {}

    static Color region(int category, Theme theme) {
        return theme.pale(category, 0.3);
    }

    static void paint(Graphics2D g, Layer.HeatMap map, Placement.Frame frame, Theme theme) {
        Rectangle2D area = frame.area();
        int[][] columns = cells(map.x(), frame.x(), (int) (area.getWidth() * FINE));
        int[][] rows = cells(map.y(), frame.y(), (int) (area.getHeight() * FINE));
        Scale scale = Scale.colours(map);
        boolean regions = map.shading() == Layer.Shading.REGIONS;
        int[] shades = IntStream.range(0, SHADES)
                .map(shade -> (regions
                                ? region(shade, theme)
                                : map.shading() == Layer.Shading.DIVERGING
                                        ? Theme.diverging(shade / (SHADES - 1.0))
                                        : Theme.sequential(shade / (SHADES - 1.0)))
                        .getRGB())
                .toArray();
        BufferedImage image = new BufferedImage(columns.length, rows.length, BufferedImage.TYPE_INT_ARGB);
        int[] line = new int[columns.length];
        for (int up = 0; up < rows.length; up++) {
            if (up == 0 || !Arrays.equals(rows[up], rows[up - 1])) {
                for (int along = 0; along < line.length; along++) {
                    if (along > 0 && Arrays.equals(columns[along], columns[along - 1])) {
                        line[along] = line[along - 1];
                        continue;
                    }
                    double value = strongest(map.values(), rows[up], columns[along]);
                    double shade = regions ? value : Math.rint(scale.share(value) * (SHADES - 1));
                    line[along] = Double.isNaN(shade) ? 0 : shades[(int) Math.max(0, Math.min(SHADES - 1, shade))];
                }
            }
            image.getRaster().setDataElements(0, rows.length - 1 - up, line.length, 1, line);
        }
        g.drawImage(image, (int) area.getX(), (int) area.getY(), (int) area.getWidth(), (int) area.getHeight(), null);
    }

    /** Of the cells that share a pixel the largest shows, so that a narrow peak is not lost. */
    private static double strongest(double[][] values, int[] rows, int[] columns) {
        double strongest = Double.NaN;
        for (int row : rows) {
            for (int column : columns) {
                double value = values[row][column];
                strongest = Double.isNaN(strongest) || Math.abs(value) > Math.abs(strongest) ? value : strongest;
            }
        }
        return strongest;
    }

    /** For each pixel along a scale, the cells whose centres it holds; or else the one that covers it, if any. */
    private static int[][] cells(double[] centres, Scale scale, int pixels) {
        double[] places = Arrays.stream(centres)
                .map(centre -> scale.share(centre) * pixels)
                .toArray();
        int[] order = IntStream.range(0, centres.length)
                .filter(cell -> !Double.isNaN(places[cell]))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> places[cell]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[][] cells = new int[Math.max(1, pixels)][0];
        int last = order.length - 1;
        int next = 0;
        for (int pixel = 0; pixel < pixels && last >= 0; pixel++) {
            while (next <= last && places[order[next]] < pixel) {
                next++;
            }
            int first = next;
            while (next <= last && places[order[next]] < pixel + 1) {
                next++;
            }
            double middle = pixel + 0.5;
            int below = Math.max(0, next - 1);
            int above = Math.min(last, next);
            int nearest = middle - places[order[below]] <= places[order[above]] - middle ? below : above;
            int neighbour = nearest == 0 ? Math.min(1, last) : nearest - 1;
            double reach = Math.abs(places[order[nearest]] - places[order[neighbour]]) / 2;
            if (next > first) {
                cells[pixel] = Arrays.copyOfRange(order, first, next);
            } else if (below != above || last == 0 || Math.abs(middle - places[order[nearest]]) <= reach) {
                cells[pixel] = new int[] {order[nearest]};
            }
        }
        return cells;
    }
}
