package atoll.plot;

import atoll.result.Layer;
import java.awt.Color;

/** The colours of a picture. The palette is Okabe and Ito's and the ramp is viridis: both suit colour-blind readers. */
public enum Theme {
    LIGHT(0xFFFFFF, 0x222222, 0xE8E8E8, 0xA6A6A6, "0072B2 D55E00 009E73 CC79A7 E69F00 56B4E9 444444 999933"),
    DARK(0x1E1F22, 0xDDDDDD, 0x35373B, 0x74787E, "56B4E9 F07F2A 2DBE92 DB93BB F0E442 3D8BD4 CCCCCC A9A945");

    private static final String VIRIDIS = "440154 472D7B 3B528B 2C728E 21918C 28AE80 5EC962 ADDC30 FDE725";
    private static final String BLUE_TO_RED = "2166AC 67A9CF D1E5F0 F7F7F7 FDDBC7 EF8A62 B2182B";

    private final int paper;
    private final int ink;
    private final int grid;
    private final int faint;
    private final String palette;

    Theme(int paper, int ink, int grid, int faint, String palette) {
        this.paper = paper;
        this.ink = ink;
        this.grid = grid;
        this.faint = faint;
        this.palette = palette;
    }

    public Color paper() {
        return new Color(paper);
    }

    public Color ink() {
        return new Color(ink);
    }

    Color grid() {
        return new Color(grid);
    }

    /** The colour that a layer's or a node's number stands for. */
    public Color colour(int code) {
        if (code <= Layer.RAMP) {
            // One end of the ramp is too close to the paper for a thin line.
            return sequential((this == DARK ? 0.25 : 0) + (this == DARK ? 0.75 : 0.9) * (Layer.RAMP - code) / 255);
        }
        return code >= 0 ? stop(palette, code % 8) : new Color(code == Layer.INK ? ink : faint);
    }

    /** A colour thinned with the paper's, to this strength. */
    Color pale(int code, double strength) {
        return mix(paper(), colour(code), strength);
    }

    static Color sequential(double share) {
        return shade(VIRIDIS, share);
    }

    static Color diverging(double share) {
        return shade(BLUE_TO_RED, share);
    }

    static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
    }

    private static Color shade(String stops, double share) {
        int last = stops.length() / 7;
        double place = Math.max(0, Math.min(1, share)) * last;
        int below = Math.min(last - 1, (int) place);
        return mix(stop(stops, below), stop(stops, below + 1), place - below);
    }

    private static Color stop(String stops, int place) {
        return new Color(Integer.parseInt(stops, 7 * place, 7 * place + 6, 16));
    }

    private static Color mix(Color from, Color to, double share) {
        return new Color(
                (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
    }
}
