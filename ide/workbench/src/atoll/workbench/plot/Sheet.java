package atoll.workbench.plot;

import atoll.diagnostic.Fault;
import atoll.plot.Pictures;
import atoll.plot.Placement;
import atoll.plot.Theme;
import atoll.result.Figure;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * A figure that has been drawn, off the UI thread.
 *
 * @param figure as it is looked at
 * @param pixels none if it could not be drawn, and then the problem says why
 * @param density how many pixels there are to a hundred of the screen's points
 * @param magnified how many points there are to one of the placement's
 */
public record Sheet(
        Figure figure, @Nullable ImageData pixels, Placement placement, int density, double magnified, String problem) {
    static Sheet draw(Figure figure, Point size, int density, double magnified, Theme theme) {
        try {
            Pictures.Raster raster = Pictures.raster(figure, size.x, size.y, magnified * density / 100, theme);
            BufferedImage image = raster.image();
            byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
            PaletteData blueFirst = new PaletteData(0xFF, 0xFF00, 0xFF0000);
            ImageData pixels = new ImageData(image.getWidth(), image.getHeight(), 24, blueFirst, 1, bytes);
            return new Sheet(figure, pixels, raster.placement(), density, magnified, "");
        } catch (Fault fault) {
            String problem =
                    fault.diagnostic().message() + "\n" + fault.diagnostic().advice();
            return new Sheet(figure, null, new Placement(List.of(), List.of(), List.of()), density, 1, problem);
        }
    }

    /** An image that the caller must dispose. */
    @Nullable
    Image image(Display display) {
        ImageData data = pixels;
        if (data == null) {
            return null;
        }
        ImageDataProvider provider = zoom -> zoom == density
                ? data
                : data.scaledTo(Math.max(1, data.width * zoom / density), Math.max(1, data.height * zoom / density));
        return new Image(display, provider);
    }
}
