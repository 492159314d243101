package atoll.solver;

import java.util.Arrays;

/**
 * The error allowed in each component. With no absolute tolerance it is relative all the way down, since a population
 * that falls very low may return. Two things cannot be had to a relative accuracy, and get a floor: the first traces in
 * a compartment that was empty, and a rate that is only rounding noise.
 */
final class Tolerance {
    /** Smaller values have too few digits left, and become zero. */
    static final double SMALLEST = 1e-290;

    /** After so many rejections of one step, the noise is measured. */
    static final int REJECTIONS_IN_A_ROW = 8;

    private static final double LOWEST_FLOOR = 1e-305;
    private static final double TRACE = 1e-20;
    private static final int REJECTIONS_BEFORE_NOISE = 60;
    private static final int NOISE_LIFE = 3;
    private static final int REJECTIONS_BETWEEN_LOOKS = 4;
    private static final int STEPS_BEFORE_NOISE = 1000;
    private static final int STEPS_BETWEEN_LOOKS = 256;

    final double relative;
    private final double absolute;
    private final double[] floor;
    private final double[] peak;
    private final double[] noise;

    /** The size of the smallest compartment that was not empty at the start, and at most 1. */
    private double scale;

    /** Counts the changes to the floors and the noise. */
    long revision;

    private long rejections;
    private long steps;
    private int noiseAge = -1;

    Tolerance(Accuracy accuracy, int size) {
        relative = Math.max(accuracy.rtol(), 1e-15);
        absolute = accuracy.atol() > 0 ? accuracy.atol() : 0;
        floor = new double[size];
        peak = new double[size];
        noise = new double[size];
    }

    double allowed(int i, double before, double after) {
        return allowed(floor[i], relative, before, after);
    }

    static double allowed(double floor, double relative, double before, double after) {
        double a = Math.abs(before);
        double b = Math.abs(after);
        return floor + relative * (a > b ? a : b);
    }

    double floor(int i) {
        return floor[i];
    }

    /** The uncertainty of a rate; zero unless it has got in the way. */
    double noise(int i) {
        return noise[i];
    }

    /** The largest size that a component has had. */
    double peak(int i) {
        return peak[i];
    }

    /** A size against which a change in a component is large or small, even if it has always been empty. */
    double typical(int i) {
        return Math.max(peak[i], scale);
    }

    void restart(double[] state) {
        if (scale == 0) {
            scale = 1;
            for (double value : state) {
                scale = value == 0 ? scale : Math.min(scale, Math.abs(value));
            }
        }
        for (int i = 0; i < floor.length; i++) {
            peak[i] = Math.max(peak[i], Math.abs(state[i]));
            if (absolute > 0) {
                floor[i] = absolute;
            } else if (state[i] == 0 || floor[i] == 0) {
                floor[i] = Math.max(LOWEST_FLOOR, state[i] == 0 ? relative * TRACE * scale : 0);
            }
        }
        forgetNoise();
    }

    /** Whether no floor waits for its compartment to fill. */
    boolean hasFixedFloors() {
        boolean fixed = true;
        for (int i = 0; absolute == 0 && i < floor.length; i++) {
            fixed &= floor[i] == LOWEST_FLOOR;
        }
        return fixed;
    }

    /** How many steps may be accepted before the noise is due to be looked at. */
    int quietSteps() {
        int quiet = quiet(steps, STEPS_BEFORE_NOISE, STEPS_BETWEEN_LOOKS);
        return noiseAge >= 0 ? Math.min(quiet, NOISE_LIFE - noiseAge) : quiet;
    }

    /** How many attempts may be rejected before then. */
    int quietRejections() {
        return quiet(rejections, REJECTIONS_BEFORE_NOISE, REJECTIONS_BETWEEN_LOOKS);
    }

    /** How many counts lie before the next multiple of a period that is past a threshold. */
    private static int quiet(long count, int threshold, int period) {
        return (int) ((Math.max(count, threshold) / period + 1) * period - count - 1);
    }

    /** Counts such steps and attempts, in place of {@link #accepted} and {@link #rejected}. */
    void passed(int accepted, int rejected) {
        noiseAge += noiseAge >= 0 ? accepted : 0;
        steps += accepted;
        rejections += rejected;
    }

    /** Learns of a size that a component had in steps that were only counted. */
    void reached(int i, double size) {
        peak[i] = size > peak[i] ? size : peak[i];
    }

    void accepted(Ode ode, Step step) {
        double[] state = step.after;
        for (int i = 0; i < floor.length; i++) {
            double size = Math.abs(state[i]);
            if (size > peak[i]) {
                peak[i] = size;
            }
            if (absolute == 0 && floor[i] != LOWEST_FLOOR && size * relative > 1e8 * floor[i]) {
                floor[i] = LOWEST_FLOOR;
                revision++;
            }
        }
        if (noiseAge >= 0 && ++noiseAge > NOISE_LIFE) {
            boolean matters = false;
            for (int i = 0; i < floor.length; i++) {
                matters |= step.length() * noise[i] > 0.01 * allowed(i, state[i], 0);
            }
            if (matters) {
                measureNoise(ode, step.end, state);
            } else {
                forgetNoise();
            }
        } else if (++steps > STEPS_BEFORE_NOISE && steps % STEPS_BETWEEN_LOOKS == 0) {
            // Noise can also hold the steps at one short length, with none rejected.
            measureNoise(ode, step.end, state);
        }
    }

    /** Most runs never need the noise, and so never pay for compiling it. */
    void rejected(Ode ode, Step step, int inARow) {
        boolean due = quietRejections() == 0;
        rejections++;
        if (noiseAge != 0 && (due || inARow >= REJECTIONS_IN_A_ROW)) {
            measureNoise(ode, step.start, step.before);
        }
    }

    void measureNoise(Ode ode, double time, double[] state) {
        ode.noise(time, state, noise);
        for (int i = 0; i < noise.length; i++) {
            noise[i] = Double.isFinite(noise[i]) ? 4 * noise[i] : 0;
        }
        noiseAge = 0;
        revision++;
    }

    private void forgetNoise() {
        Arrays.fill(noise, 0);
        revision++;
        noiseAge = -1;
    }
}
