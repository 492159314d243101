package atoll.solver;

import org.jspecify.annotations.Nullable;

/**
 * The explicit Runge-Kutta method of order 8 by Dormand and Prince, with error estimates of orders 5 and 3 and dense
 * output of order 7 (DOP853 in Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I, II.10).
 */
final class DormandPrince extends AdaptiveStepper {
    private final int n;
    private final double[] x;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] k5;
    private final double[] k6;
    private final double[] k7;
    private final double[] k8;
    private final double[] k9;
    private final double[] k10;
    private final double[] k11;
    private final double[] k12;

    /** The three further stages and the polynomial of the dense output, made only when it is asked for. */
    private double[][] dense = {};

    private boolean denseIsCurrent;

    /** Where the stages of the last step are, if they are not here. */
    private @Nullable Attempts source;

    private int lane;

    DormandPrince(Probe ode, Step step, Tolerance tolerance) {
        super(ode, new Pace(step, true), tolerance);
        n = ode.size();
        x = new double[n];
        k2 = new double[n];
        k3 = new double[n];
        k4 = new double[n];
        k5 = new double[n];
        k6 = new double[n];
        k7 = new double[n];
        k8 = new double[n];
        k9 = new double[n];
        k10 = new double[n];
        k11 = new double[n];
        k12 = new double[n];
    }

    @Override
    double attempt(double h) {
        denseIsCurrent = false;
        source = null;
        earlyStages(step.start, h, step.before, step.ratesBefore);
        lateStages(step.start, h, step.before, step.ratesBefore);
        double[] y = step.before;
        double[] after = step.after;
        double[] k1 = step.ratesBefore;
        double fifth = 0;
        double third = 0;
        double poison = 0;
        for (int i = 0; i < n; i++) {
            double slope = 0.054293734116568765 * k1[i]
                    + 4.450312892752409 * k6[i]
                    + 1.8915178993145003 * k7[i]
                    - 5.801203960010585 * k8[i]
                    + 0.3111643669578199 * k9[i]
                    - 0.1521609496625161 * k10[i]
                    + 0.20136540080403034 * k11[i]
                    + 0.04471061572777259 * k12[i];
            after[i] = y[i] + h * slope;
            double scale = h / (tolerance.allowed(i, y[i], after[i]) + h * tolerance.noise(i));
            double high = scale
                    * Math.abs(0.01312004499419488 * k1[i]
                            - 1.2251564463762044 * k6[i]
                            - 0.4957589496572502 * k7[i]
                            + 1.6643771824549864 * k8[i]
                            - 0.35032884874997366 * k9[i]
                            + 0.3341791187130175 * k10[i]
                            + 0.08192320648511571 * k11[i]
                            - 0.022355307863886294 * k12[i]);
            double low = scale
                    * Math.abs(slope
                            - (0.2440944881889764 * k1[i]
                                    + 0.7338466882816118 * k9[i]
                                    + 0.022058823529411766 * k12[i]));
            poison += 0 * after[i];
            if (high > fifth) {
                fifth = high;
                worst = i;
            }
            if (low > third) {
                third = low;
            }
        }
        return poison + error(fifth, third);
    }

    static double error(double fifth, double third) {
        double ratio = third / fifth;
        return fifth == 0 ? 0 : fifth / Math.sqrt(1 + 0.01 * ratio * ratio);
    }

    /** Ends the step with an attempt that was made in a lane. Its stages stay there until they are asked for. */
    void adopt(Attempts attempts, int place, double error, double root) {
        source = attempts;
        lane = place;
        denseIsCurrent = false;

        accept(error, root);
    }

    private void earlyStages(double t, double h, double[] y, double[] k1) {
        for (int i = 0; i < n; i++) {
            x[i] = y[i] + h * (0.05260015195876773 * k1[i]);
        }
        ode.rates(t + 0.05260015195876773 * h, x, k2);
        for (int i = 0; i < n; i++) {
            x[i] = y[i] + h * (0.0197250569845379 * k1[i] + 0.0591751709536137 * k2[i]);
        }
        ode.rates(t + 0.0789002279381516 * h, x, k3);
        for (int i = 0; i < n; i++) {
            x[i] = y[i] + h * (0.02958758547680685 * k1[i] + 0.08876275643042054 * k3[i]);
        }
        ode.rates(t + 0.1183503419072274 * h, x, k4);
        for (int i = 0; i < n; i++) {
            x[i] = y[i] + h * (0.2413651341592667 * k1[i] - 0.8845494793282861 * k3[i] + 0.924834003261792 * k4[i]);
        }
        ode.rates(t + 0.2816496580927726 * h, x, k5);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h * (0.037037037037037035 * k1[i] + 0.17082860872947386 * k4[i] + 0.12546768756682242 * k5[i]);
        }
        ode.rates(t + 0.3333333333333333 * h, x, k6);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (0.037109375 * k1[i]
                                    + 0.17025221101954405 * k4[i]
                                    + 0.06021653898045596 * k5[i]
                                    - 0.017578125 * k6[i]);
        }
        ode.rates(t + 0.25 * h, x, k7);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (0.03709200011850479 * k1[i]
                                    + 0.17038392571223998 * k4[i]
                                    + 0.10726203044637328 * k5[i]
                                    - 0.015319437748624402 * k6[i]
                                    + 0.008273789163814023 * k7[i]);
        }
        ode.rates(t + 0.3076923076923077 * h, x, k8);
    }

    private void lateStages(double t, double h, double[] y, double[] k1) {
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (0.6241109587160757 * k1[i]
                                    - 3.3608926294469414 * k4[i]
                                    - 0.868219346841726 * k5[i]
                                    + 27.59209969944671 * k6[i]
                                    + 20.154067550477894 * k7[i]
                                    - 43.48988418106996 * k8[i]);
        }
        ode.rates(t + 0.6512820512820513 * h, x, k9);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (0.47766253643826434 * k1[i]
                                    - 2.4881146199716677 * k4[i]
                                    - 0.590290826836843 * k5[i]
                                    + 21.230051448181193 * k6[i]
                                    + 15.279233632882423 * k7[i]
                                    - 33.28821096898486 * k8[i]
                                    - 0.020331201708508627 * k9[i]);
        }
        ode.rates(t + 0.6 * h, x, k10);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (-0.9371424300859873 * k1[i]
                                    + 5.186372428844064 * k4[i]
                                    + 1.0914373489967295 * k5[i]
                                    - 8.149787010746927 * k6[i]
                                    - 18.52006565999696 * k7[i]
                                    + 22.739487099350505 * k8[i]
                                    + 2.4936055526796523 * k9[i]
                                    - 3.0467644718982196 * k10[i]);
        }
        ode.rates(t + 0.8571428571428571 * h, x, k11);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (2.273310147516538 * k1[i]
                                    - 10.53449546673725 * k4[i]
                                    - 2.0008720582248625 * k5[i]
                                    - 17.9589318631188 * k6[i]
                                    + 27.94888452941996 * k7[i]
                                    - 2.8589982771350235 * k8[i]
                                    - 8.87285693353063 * k9[i]
                                    + 12.360567175794303 * k10[i]
                                    + 0.6433927460157636 * k11[i]);
        }
        ode.rates(step.end, x, k12);
    }

    @Override
    double root(double error) {
        return Math.sqrt(Math.sqrt(Math.sqrt(error)));
    }

    /** The last step's length times the fastest rate in the system, from its two evaluations at the step's end. */
    double stiffness() {
        if (source != null) {
            return source.stiffness(lane);
        }
        double rates = 0;
        double states = 0;
        for (int i = 0; i < n; i++) {
            double scale = 1 / tolerance.allowed(i, step.before[i], step.after[i]);
            rates += scale * Math.abs(step.ratesAfter[i] - k12[i]);
            states += scale * Math.abs(step.after[i] - x[i]);
        }
        return states > 0 ? step.length() * rates / states : 0;
    }

    @Override
    public void interpolate(double time, double[] out) {
        if (!denseIsCurrent) {
            prepareDense();
        }
        double h = step.length();
        double s = (time - step.start) / h;
        double r = 1 - s;
        for (int i = 0; i < n; i++) {
            double change = step.after[i] - step.before[i];
            double first = h * step.ratesBefore[i] - change;
            double second = change - h * step.ratesAfter[i] - first;
            double rest = dense[0][i] + s * (dense[1][i] + r * (dense[2][i] + s * dense[3][i]));
            // A further stage can fall outside the rates' domain, and then the cubic part must do.
            out[i] =
                    step.before[i] + s * (change + r * (first + s * (second + (Double.isFinite(rest) ? r * rest : 0))));
        }
    }

    private void prepareDense() {
        if (source != null) {
            source.stages(lane, 6, k6, k7, k8, k9, k10, k11, k12);
        }
        if (dense.length == 0) {
            dense = new double[][] {new double[n], new double[n], new double[n], new double[n]};
        }
        double t = step.start;
        double h = step.length();
        double[] y = step.before;
        double[] k1 = step.ratesBefore;
        double[] k13 = step.ratesAfter;
        // No later formula reads stages 2 to 4, so their arrays are free.
        double[] k14 = k2;
        double[] k15 = k3;
        double[] k16 = k4;
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (0.056167502283047954 * k1[i]
                                    + 0.25350021021662483 * k7[i]
                                    - 0.2462390374708025 * k8[i]
                                    - 0.12419142326381637 * k9[i]
                                    + 0.15329179827876568 * k10[i]
                                    + 0.00820105229563469 * k11[i]
                                    + 0.007567897660545699 * k12[i]
                                    - 0.008298 * k13[i]);
        }
        ode.rates(t + 0.1 * h, x, k14);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (0.03183464816350214 * k1[i]
                                    + 0.028300909672366776 * k6[i]
                                    + 0.053541988307438566 * k7[i]
                                    - 0.05492374857139099 * k8[i]
                                    - 0.00010834732869724932 * k11[i]
                                    + 0.0003825710908356584 * k12[i]
                                    - 0.00034046500868740456 * k13[i]
                                    + 0.1413124436746325 * k14[i]);
        }
        ode.rates(t + 0.2 * h, x, k15);
        for (int i = 0; i < n; i++) {
            x[i] = y[i]
                    + h
                            * (-0.42889630158379194 * k1[i]
                                    - 4.697621415361164 * k6[i]
                                    + 7.683421196062599 * k7[i]
                                    + 4.06898981839711 * k8[i]
                                    + 0.3567271874552811 * k9[i]
                                    - 0.0013990241651590145 * k13[i]
                                    + 2.9475147891527724 * k14[i]
                                    - 9.15095847217987 * k15[i]);
        }
        ode.rates(t + 0.7777777777777778 * h, x, k16);
        fitPolynomial(h, k1, k13, k14, k15, k16);
    }

    private void fitPolynomial(double h, double[] k1, double[] k13, double[] k14, double[] k15, double[] k16) {
        for (int i = 0; i < n; i++) {
            dense[0][i] = h
                    * (-8.428938276109013 * k1[i]
                            + 0.5667149535193777 * k6[i]
                            - 3.0689499459498917 * k7[i]
                            + 2.38466765651207 * k8[i]
                            + 2.117034582445028 * k9[i]
                            - 0.871391583777973 * k10[i]
                            + 2.2404374302607883 * k11[i]
                            + 0.6315787787694688 * k12[i]
                            - 0.08899033645133331 * k13[i]
                            + 18.148505520854727 * k14[i]
                            - 9.194632392478356 * k15[i]
                            - 4.436036387594894 * k16[i]);
            dense[1][i] = h
                    * (10.427508642579134 * k1[i]
                            + 242.28349177525817 * k6[i]
                            + 165.20045171727028 * k7[i]
                            - 374.5467547226902 * k8[i]
                            - 22.113666853125306 * k9[i]
                            + 7.733432668472264 * k10[i]
                            - 30.674084731089398 * k11[i]
                            - 9.332130526430229 * k12[i]
                            + 15.697238121770845 * k13[i]
                            - 31.139403219565178 * k14[i]
                            - 9.35292435884448 * k15[i]
                            + 35.81684148639408 * k16[i]);
            dense[2][i] = h
                    * (19.985053242002433 * k1[i]
                            - 387.0373087493518 * k6[i]
                            - 189.17813819516758 * k7[i]
                            + 527.8081592054236 * k8[i]
                            - 11.57390253995963 * k9[i]
                            + 6.8812326946963 * k10[i]
                            - 1.0006050966910838 * k11[i]
                            + 0.7777137798053443 * k12[i]
                            - 2.778205752353508 * k13[i]
                            - 60.19669523126412 * k14[i]
                            + 84.32040550667716 * k15[i]
                            + 11.99229113618279 * k16[i]);
            dense[3][i] = h
                    * (-25.69393346270375 * k1[i]
                            - 154.18974869023643 * k6[i]
                            - 231.5293791760455 * k7[i]
                            + 357.6391179106141 * k8[i]
                            + 93.40532418362432 * k9[i]
                            - 37.45832313645163 * k10[i]
                            + 104.0996495089623 * k11[i]
                            + 29.8402934266605 * k12[i]
                            - 43.53345659001114 * k13[i]
                            + 96.32455395918828 * k14[i]
                            - 39.17726167561544 * k15[i]
                            - 149.72683625798564 * k16[i]);
        }
        denseIsCurrent = true;
    }
}
