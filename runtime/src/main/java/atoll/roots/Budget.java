package atoll.roots;

import atoll.dynamics.Field;
import atoll.study.Monitor;

/** An allowance of arithmetic. Work is counted and never timed, so that results are the same on every machine. */
public final class Budget {
    private final Monitor monitor;
    private double left;

    /** An allowance in interval operations, of which a core does some 50 million a second. */
    public Budget(double operations, Monitor monitor) {
        left = operations;
        this.monitor = monitor;
    }

    public void spend(double operations) {
        monitor.checkpoint();
        left -= operations;
    }

    public double left() {
        return left;
    }

    public boolean isSpent() {
        return left <= 0;
    }

    public Monitor monitor() {
        return monitor;
    }

    /** The cost of one step of Newton's method on a field. */
    public static double newtonStep(Field field) {
        double size = field.size();
        return 100 + field.tape().cost() + size * size * (1 + size / 300);
    }

    /** The cost of one set of eigenvalues. */
    public static double spectrum(Field field) {
        return newtonStep(field) + Math.pow(field.size(), 3) / 4;
    }
}
