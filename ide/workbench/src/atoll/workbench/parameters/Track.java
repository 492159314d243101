package atoll.workbench.parameters;

import atoll.model.Interval;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/** The values along a slider. They are round numbers, fit to be written into a model. */
public record Track(double low, double high) {
    public static final int STEPS = 1000;

    /** The declared range; or else from zero to twice the written value, as far as the range allows. */
    public static Track of(double written, Interval range) {
        double value = Double.isFinite(written) ? written : 0;
        double reach = value == 0 ? 1 : Math.abs(value);
        double low = Double.isFinite(range.low()) && (range.isFinite() || range.low() > value - reach)
                ? range.low()
                : Math.min(value, range.high()) - (value == 0 && range.high() > 0 ? 0 : reach);
        double high = range.isFinite() ? range.high() : Math.min(range.high(), Math.max(value, low) + reach);
        return new Track(low, high);
    }

    private boolean isLogarithmic() {
        return low > 0 && high >= 100 * low;
    }

    public int position(double value) {
        double share = isLogarithmic() ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
        return (int) Math.round(STEPS * Math.max(0, Math.min(1, share)));
    }

    public double value(int position) {
        if (position <= 0 || position >= STEPS || high <= low) {
            return position <= 0 ? low : high;
        }
        double share = (double) position / STEPS;
        double exact = isLogarithmic() ? low * Math.pow(high / low, share) : low + share * (high - low);
        double step = (isLogarithmic() ? exact * Math.log(high / low) : high - low) / STEPS;
        double round = BigDecimal.valueOf(exact)
                .setScale((int) -Math.floor(Math.log10(step) + 1e-9), RoundingMode.HALF_EVEN)
                .doubleValue();
        return Math.max(low, Math.min(high, round));
    }

    /** A number as people type it: with a point or a decimal comma, a pasted minus, or a percent sign. */
    public static OptionalDouble parse(String typed) {
        String text = typed.strip().replace('−', '-');
        // 1,234 is a thousand to some and one to others.
        if (text.matches("[+-]?[1-9]\\d{0,2},\\d{3}\\s*%?")) {
            return OptionalDouble.empty();
        }
        try {
            BigDecimal number = new BigDecimal(text.replace(',', '.').replaceFirst("\\s*%$", ""));
            double value = number.scaleByPowerOfTen(text.endsWith("%") ? -2 : 0).doubleValue();
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            return OptionalDouble.empty();
        }
    }
}
