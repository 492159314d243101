package atoll.solver;

import java.util.Arrays;
import java.util.List;

/**
 * The coefficients of {@link DormandPrince} as data, for {@link Lanes}. That class has them written out, which is
 * faster for one run, and a test holds the two to the same bits.
 */
final class Tableau {
    /** A weighted sum of the rates at some stages, which count from 1. Stage 0 pads it to groups of three. */
    record Blend(int[] stages, double... weights) {
        Blend {
            stages = Arrays.copyOf(stages, (stages.length + 2) / 3 * 3);
            weights = Arrays.copyOf(weights, stages.length);
        }
    }

    /** The times of stages 2 to 12, as shares of the step. */
    static final double[] TIMES = {
        0.05260015195876773,
        0.0789002279381516,
        0.1183503419072274,
        0.2816496580927726,
        0.3333333333333333,
        0.25,
        0.3076923076923077,
        0.6512820512820513,
        0.6,
        0.8571428571428571,
        1
    };

    /** The slopes that lead to stages 2 to 12. */
    static final List<Blend> STAGES = List.of(
            new Blend(new int[] {1}, 0.05260015195876773),
            new Blend(new int[] {1, 2}, 0.0197250569845379, 0.0591751709536137),
            new Blend(new int[] {1, 3}, 0.02958758547680685, 0.08876275643042054),
            new Blend(new int[] {1, 3, 4}, 0.2413651341592667, -0.8845494793282861, 0.924834003261792),
            new Blend(new int[] {1, 4, 5}, 0.037037037037037035, 0.17082860872947386, 0.12546768756682242),
            new Blend(new int[] {1, 4, 5, 6}, 0.037109375, 0.17025221101954405, 0.06021653898045596, -0.017578125),
            new Blend(
                    new int[] {1, 4, 5, 6, 7},
                    0.03709200011850479,
                    0.17038392571223998,
                    0.10726203044637328,
                    -0.015319437748624402,
                    0.008273789163814023),
            new Blend(
                    new int[] {1, 4, 5, 6, 7, 8},
                    0.6241109587160757,
                    -3.3608926294469414,
                    -0.868219346841726,
                    27.59209969944671,
                    20.154067550477894,
                    -43.48988418106996),
            new Blend(
                    new int[] {1, 4, 5, 6, 7, 8, 9},
                    0.47766253643826434,
                    -2.4881146199716677,
                    -0.590290826836843,
                    21.230051448181193,
                    15.279233632882423,
                    -33.28821096898486,
                    -0.020331201708508627),
            new Blend(
                    new int[] {1, 4, 5, 6, 7, 8, 9, 10},
                    -0.9371424300859873,
                    5.186372428844064,
                    1.0914373489967295,
                    -8.149787010746927,
                    -18.52006565999696,
                    22.739487099350505,
                    2.4936055526796523,
                    -3.0467644718982196),
            new Blend(
                    new int[] {1, 4, 5, 6, 7, 8, 9, 10, 11},
                    2.273310147516538,
                    -10.53449546673725,
                    -2.0008720582248625,
                    -17.9589318631188,
                    27.94888452941996,
                    -2.8589982771350235,
                    -8.87285693353063,
                    12.360567175794303,
                    0.6433927460157636));

    static final Blend SLOPE = new Blend(
            new int[] {1, 6, 7, 8, 9, 10, 11, 12},
            0.054293734116568765,
            4.450312892752409,
            1.8915178993145003,
            -5.801203960010585,
            0.3111643669578199,
            -0.1521609496625161,
            0.20136540080403034,
            0.04471061572777259);

    /** The error of the slope of order 5. */
    static final Blend FIFTH = new Blend(
            new int[] {1, 6, 7, 8, 9, 10, 11, 12},
            0.01312004499419488,
            -1.2251564463762044,
            -0.4957589496572502,
            1.6643771824549864,
            -0.35032884874997366,
            0.3341791187130175,
            0.08192320648511571,
            -0.022355307863886294);

    /** The slope of order 3. */
    static final Blend THIRD =
            new Blend(new int[] {1, 9, 12}, 0.2440944881889764, 0.7338466882816118, 0.022058823529411766);

    private Tableau() {}
}
