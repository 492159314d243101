package atoll.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;

/** Fonts, and text that stays aligned when an SVG viewer has another font than the one it was measured in. */
final class Lettering {
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 12);
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);

    /** The height of a line of small text. */
    static final int LINE = 13;

    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    /** Which part of a text keeps its place. */
    enum Anchor {
        START,
        MIDDLE,
        END;

        double share() {
            return this == START ? 0 : this == MIDDLE ? 0.5 : 1;
        }
    }

    /** A surface that keeps text as text, and so must know its anchor. */
    interface Anchoring {
        void anchor(Anchor anchor);
    }

    private Lettering() {}

    static double width(String text, Font font) {
        return font.getStringBounds(text, MEASURE).getWidth();
    }

    static void anchor(Graphics2D g, Anchor anchor) {
        if (g instanceof Anchoring surface) {
            surface.anchor(anchor);
        }
    }

    /** Draws one line, centred on {@code y}. */
    static void draw(Graphics2D g, String text, Font font, double x, double y, Anchor anchor) {
        g.setFont(font);
        anchor(g, anchor);
        g.drawString(text, (float) (x - anchor.share() * width(text, font)), (float) (y + 0.36 * font.getSize()));
        anchor(g, Anchor.START);
    }

    /** The text on one line, with its middle left out if it is wider than this. */
    static String fit(String text, Font font, double room) {
        String line = text.replaceAll("\\p{Cc}", " ");
        String fitted = line;
        for (int keep = Math.min(line.length(), 300) - 1; keep > 1 && width(fitted, font) > room; keep--) {
            fitted = line.substring(0, keep - keep / 3) + "…" + line.substring(line.length() - keep / 3);
        }
        return fitted;
    }

    /** The text broken at spaces into a few lines of about this width. */
    static List<String> wrap(String text, Font font, double room, int most) {
        List<String> lines = new ArrayList<>();
        for (String word : text.strip().split("\\s+", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && (lines.size() == most || width(lines.get(last) + " " + word, font) <= room)) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines.stream().map(line -> fit(line, font, Math.max(room, 160))).toList();
    }
}
