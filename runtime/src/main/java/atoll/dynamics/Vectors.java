package atoll.dynamics;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double total = 0;
        for (int at = Math.min(a.length, b.length) - 1; at >= 0; at--) {
            total += a[at] * b[at];
        }
        return total;
    }

    /** The dot product, with each entry measured in its own unit. */
    public static double dot(double[] a, double[] b, double[] units) {
        double total = 0;
        for (int at = 0; at < units.length; at++) {
            total += a[at] / units[at] * (b[at] / units[at]);
        }
        return total;
    }

    public static double length(double[] a, double[] units) {
        return Math.sqrt(dot(a, a, units));
    }

    /** The largest difference between two points, with each entry measured in its own unit. */
    public static double distance(double[] a, double[] b, double[] units) {
        double largest = 0;
        for (int at = 0; at < units.length; at++) {
            largest = Math.max(largest, a[at] == b[at] ? 0 : Math.abs(a[at] - b[at]) / units[at]);
        }
        return largest;
    }

    /** {@code a + factor * b}, where entries that b lacks are zero. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] result = a.clone();
        for (int at = Math.min(a.length, b.length) - 1; at >= 0; at--) {
            result[at] += factor * b[at];
        }
        return result;
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    public static double[] times(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    /** The point a share of the way from a to b. */
    public static double[] between(double[] a, double[] b, double share) {
        return plus(a, share, minus(b, a));
    }

    public static double[] with(double[] a, int place, double value) {
        double[] result = a.clone();
        result[place] = value;
        return result;
    }

    public static double[] join(double[] a, double... b) {
        double[] result = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, result, a.length, b.length);
        return result;
    }

    public static double largest(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static boolean isFinite(double[] a) {
        return Double.isFinite(largest(a));
    }

    /** Evenly spaced numbers, ends included. */
    public static double[] spaced(double from, double to, int count) {
        double[] result = new double[count];
        Arrays.setAll(result, at -> at == count - 1 ? to : from + (to - from) * at / (count - 1));
        return result;
    }

    /** One entry of each of some points. */
    public static double[] column(List<double[]> points, int place) {
        return points.stream().mapToDouble(point -> point[place]).toArray();
    }
}
