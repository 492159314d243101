package atoll.fit;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.units.Unit;
import org.apache.commons.math3.util.FastMath;

/**
 * Something to estimate, and the coordinate in which it is sought: {@code asinh(value / knee)}, which is a logarithm
 * for large values and yet reaches zero and beyond.
 */
record Unknown(Symbol symbol, Interval range, double guess, double knee) {
    static Unknown of(Scenario scenario, Ref input, Span span) {
        Interval range = scenario.range(input);
        Symbol symbol = scenario.model().symbol(input);
        if (!(range.low() < range.high()) || !Double.isFinite(scenario.value(input))) {
            throw new Fault(
                    FitCodes.CANNOT_ESTIMATE,
                    span,
                    "'" + symbol.name() + "' cannot be estimated from the value " + Words.number(scenario.value(input))
                            + " in the range " + range + ".",
                    "Give it a value to start from, and a range with room in it.");
        }
        double guess = Math.max(range.low(), Math.min(range.high(), scenario.value(input)));
        double typical = guess != 0 ? Math.abs(guess) : range.isFinite() ? 0.1 * (range.high() - range.low()) : 1;
        double nearest = Math.max(range.low(), -range.high());
        return new Unknown(symbol, range, guess, nearest < 0 ? 0.3 * typical : Math.max(nearest, 0.01 * typical));
    }

    /** The factor from a quantity to its index. */
    static Unknown scale(String name, Span span) {
        return new Unknown(
                new Symbol(name, "", Unit.NONE, "", span), new Interval(0, Double.POSITIVE_INFINITY), 1, 1e-60);
    }

    String name() {
        return symbol.name();
    }

    double coordinate(double value) {
        return FastMath.asinh(value / knee);
    }

    double lowest() {
        return coordinate(range.low());
    }

    double highest() {
        return coordinate(range.high());
    }

    double clamp(double coordinate) {
        return Math.max(lowest(), Math.min(highest(), coordinate));
    }

    double value(double coordinate) {
        return coordinate <= lowest()
                ? range.low()
                : coordinate >= highest() ? range.high() : knee * Math.sinh(coordinate);
    }

    /** The value's derivative in the coordinate. */
    double stretch(double coordinate) {
        return knee * Math.cosh(coordinate);
    }

    /** -1 at the low end of the range, 1 at the high end, and 0 between. */
    int end(double coordinate) {
        return coordinate <= lowest() ? -1 : coordinate >= highest() ? 1 : 0;
    }

    /**
     * The same, for the early stages of a search. Most values in ecology have a sign that is sure and a size that is
     * not, so where the range leaves both open, the sign is the guess's and the coordinate is a logarithm.
     */
    Unknown bySize() {
        if (guess == 0
                || knee <= Math.max(range.low(), -range.high())
                || (range.isFinite() && range.low() * range.high() < 0)) {
            return this;
        }
        Interval signed = guess > 0
                ? new Interval(Math.max(0, range.low()), range.high())
                : new Interval(range.low(), Math.min(0, range.high()));
        return new Unknown(symbol, signed, guess, Math.min(knee, 1e-3 * Math.abs(guess)));
    }

    /** Where searches start: the range, or where that has no end, within a factor of the guess. */
    Interval likely(double factor) {
        if (range.isFinite()) {
            return range;
        }
        double low = guess == 0 ? -factor : Math.min(guess / factor, guess * factor);
        double high = guess == 0 ? factor : Math.max(guess / factor, guess * factor);
        return new Interval(Math.max(low, range.low()), Math.min(high, range.high()));
    }
}
