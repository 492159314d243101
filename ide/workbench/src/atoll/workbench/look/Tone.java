package atoll.workbench.look;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;

/** A colour by its purpose. The theme is told from the background, so that any Eclipse theme works. */
public enum Tone {
    INK(0x222222, 0xDDDDDD),
    PAPER(0xFFFFFF, 0x1E1F22),
    QUIET(0x6A7078, 0x969CA5),
    RULE(0xDDE0E4, 0x3A3D42),
    STRIPE(0xF5F7F9, 0x26282C),
    SELECTED(0xCFE5F7, 0x264F78),
    GOOD(0x00785A, 0x4CD1A5),
    WARNING(0x996300, 0xEDBB4F),
    BAD(0xC0301B, 0xFF8573),
    PURPLE(0x86268F, 0xD49BE0),
    BLUE(0x005FA3, 0x6FBEF2),
    ORANGE(0xAD4A00, 0xF2A462),
    TEAL(0x00747A, 0x5CCFD0),
    OLIVE(0x5A6E14, 0xB5CC7A);

    private final int light;
    private final int dark;

    Tone(int light, int dark) {
        this.light = light;
        this.dark = dark;
    }

    public static boolean isDark(Control control) {
        Color ground = control.getBackground();
        return ground.getRed() + ground.getGreen() + ground.getBlue() < 3 * 128;
    }

    /** The colour for drawing on a control. SWT's colours need no disposal. */
    public Color on(Control control) {
        int rgb = isDark(control) ? dark : light;
        return new Color(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
    }
}
