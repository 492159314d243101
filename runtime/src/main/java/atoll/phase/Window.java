package atoll.phase;

import atoll.dynamics.Vectors;

/** The part of the plane that is drawn. */
record Window(double[] low, double[] high) {
    double[] widths() {
        return Vectors.minus(high, low);
    }

    /** The point at shares of the way across and up. */
    double[] at(double across, double up) {
        return new double[] {low[0] + across * (high[0] - low[0]), low[1] + up * (high[1] - low[1])};
    }

    /** How far outside a point is, in widths. */
    double excess(double[] point) {
        return Vectors.distance(point, at(0.5, 0.5), widths()) - 0.5;
    }
}
