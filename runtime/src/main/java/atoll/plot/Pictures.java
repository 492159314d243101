package atoll.plot;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.result.Figure;
import atoll.table.AtomicFile;
import atoll.table.FileCodes;
import java.awt.AWTError;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Figures as SVG, as PNG and as pixels. Each throws a {@link Fault} where this Java cannot draw text. */
public final class Pictures {
    /** A PNG has this many pixels to each of the SVG's, which is about 300 to the inch across a page. */
    private static final int PRINT = 3;

    private static final double MOST_PIXELS = 30e6;

    static {
        // Pictures are drawn off screen, so a missing or unreachable display must not matter.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    /** Pixels, and where things are among them before any enlargement. */
    public record Raster(BufferedImage image, Placement placement) {}

    private Pictures() {}

    /** Writes a file in the format that its name ends with. */
    public static void write(Figure figure, Path file) {
        byte[] bytes = isSvg(file) ? svg(figure, "").getBytes(StandardCharsets.UTF_8) : png(figure);
        AtomicFile.write(file, out -> out.write(bytes));
    }

    /** Whether a name asks for SVG and not PNG. Any other name is a fault, which can so be found before a long run. */
    public static boolean isSvg(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".svg") && !name.endsWith(".png")) {
            throw new Fault(
                    FileCodes.UNKNOWN_PICTURE_FORMAT,
                    Span.NONE,
                    "Cannot tell what kind of picture '" + file + "' should be.",
                    "End its name with .svg or .png.");
        }
        return name.endsWith(".svg");
    }

    /** A figure as an SVG element. Figures in one page need different prefixes for their ids. */
    public static String svg(Figure figure, String prefix) {
        Dimension size = size(figure);
        SvgCanvas canvas = new SvgCanvas();
        FigurePainter.paint(canvas, figure, size, Theme.LIGHT);
        return canvas.finish(figure.title(), size, prefix);
    }

    public static byte[] png(Figure figure) {
        Dimension size = size(figure);
        double zoom = Math.min(PRINT, Math.sqrt(MOST_PIXELS / size.width / size.height));
        return encode(raster(figure, size.width, size.height, zoom, Theme.LIGHT).image());
    }

    /** The size in pixels that suits a figure on a page. */
    public static Dimension size(Figure figure) {
        requireFonts();
        return FigurePainter.size(figure);
    }

    /** Draws a figure to fill a size, with {@code zoom} pixels to each of that size's, as blue, green and red bytes. */
    public static Raster raster(Figure figure, int width, int height, double zoom, Theme theme) {
        requireFonts();
        BufferedImage image = new BufferedImage(
                (int) Math.max(1, Math.round(width * zoom)),
                (int) Math.max(1, Math.round(height * zoom)),
                BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D g = image.createGraphics();
        try {
            g.scale(zoom, zoom);
            return new Raster(image, FigurePainter.paint(g, figure, new Dimension(width, height), theme));
        } finally {
            g.dispose();
        }
    }

    static byte[] encode(RenderedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void requireFonts() {
        try {
            if (Lettering.width("0", Lettering.SMALL) > 0) {
                return;
            }
        } catch (LinkageError | InternalError | AWTError | RuntimeException missing) {
            // Java has no one exception for a lack of fonts, or of the libraries that read them.
            throw noFonts();
        }
        throw noFonts();
    }

    private static Fault noFonts() {
        return new Fault(
                FileCodes.CANNOT_DRAW,
                Span.NONE,
                "The figures cannot be drawn, because Java finds no fonts on this computer.",
                "Install fontconfig and a font: on Debian or Ubuntu, 'apt install fontconfig fonts-dejavu-core"
                        + " libharfbuzz0b'. Or use --no-plots for the tables alone.");
    }
}
