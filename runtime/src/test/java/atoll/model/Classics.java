package atoll.model;

/** Models with published trajectories. */
public final class Classics {
    private Classics() {}

    /** Singh, Wang, Morrison and Weiss (2012). */
    public static Sketch reef() {
        return new Sketch()
                .parameters("r = 0.8", "K = 2", "b = 0.24", "c = 0.15", "d = 0.0005")
                .compartment("prey", "0.5")
                .compartment("predator", "0.3")
                .let("a", "0.003 + 0.004 * r^12 / (0.1 + r^12)")
                .flow("growth", "", "prey", "a * prey * (1 - prey / K)")
                .flow("predation", "prey", "predator", "b / (1 + exp(-10 * (prey - r))) * predator", "c")
                .flow("death", "predator", "", "d * predator")
                .output("ratio", "predator / prey");
    }

    /** Kramer (2008). */
    public static Sketch kramer() {
        return new Sketch()
                .parameters("rA = 0.3", "KA = 0.8", "aAC = 0.8", "aAH = 3.3e-5", "rC = 0.2", "KC = 0.7", "aCA = 0.6")
                .parameters("n = 7", "HA = 0.3", "aHH = 7e-3", "aHA = 0.1", "aHP = 1e-5", "aPP = 7e-3", "aPH = 6.8e-6")
                .compartment("A", "0.3", "rA * A * (KA - A - aAC * C) / KA - aAH * H * A")
                .compartment("C", "0.3", "rC * C * (KC - C - aCA * (A^n / (HA^n + A^n))) / KC")
                .compartment("H", "2100", "aHA * H * A - aHH * H - aHP * H * P")
                .compartment("P", "1400", "aPH * P * H - aPP * P");
    }

    /** Robertson's stiff kinetics. */
    public static Sketch robertson() {
        return new Sketch()
                .compartment("a", "1", "-0.04 * a + 1e4 * b * c")
                .compartment("b", "0", "0.04 * a - 1e4 * b * c - 3e7 * b^2")
                .compartment("c", "0", "3e7 * b^2");
    }

    /** May and Leonard's three competitors, which take turns at being very rare. */
    public static Sketch competitors() {
        return new Sketch()
                .compartment("x", "0.6", "x * (1 - x - 0.8 * y - 1.3 * z)")
                .compartment("y", "0.6", "y * (1 - y - 0.8 * z - 1.3 * x)")
                .compartment("z", "0.1", "z * (1 - z - 0.8 * x - 1.3 * y)");
    }
}
