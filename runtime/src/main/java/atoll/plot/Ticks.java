package atoll.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses round values to mark along a scale, and writes them the same in every locale. */
final class Ticks {
    /** A mark, in the scale's drawing units. A minor one has no text. */
    record Tick(double place, String text) {}

    private Ticks() {}

    /** As many ticks as fit in this many pixels. */
    static List<Tick> of(Scale scale, double length, boolean vertical) {
        double low = Math.min(scale.low(), scale.high());
        double high = Math.max(scale.low(), scale.high());
        if (!scale.axis().categories().isEmpty()) {
            return categories(scale.axis().categories(), low, high, length);
        }
        List<Tick> ticks = List.of();
        for (int most = (int) Math.max(length < 60 ? Math.max(1, length / 20) : 3, length / (vertical ? 30 : 60));
                most >= 1;
                most--) {
            ticks = scale.axis().logarithmic() ? logarithmic(low, high, most) : linear(low, high, most);
            long labelled =
                    ticks.stream().filter(tick -> !tick.text().isEmpty()).count();
            if (vertical || (widest(ticks) + 14) * labelled <= length) {
                break;
            }
        }
        return ticks;
    }

    static double widest(List<Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> Lettering.width(tick.text(), Lettering.SMALL))
                .max()
                .orElse(0);
    }

    private static List<Tick> categories(List<String> names, double low, double high, double length) {
        int stride = (int) Math.max(1, Math.ceil((high - low) * (Lettering.LINE - 1) / Math.max(1, length)));
        return IntStream.range(0, names.size())
                .filter(place -> place % stride == 0 && place >= low && place <= high)
                .mapToObj(place -> new Tick(place, Lettering.fit(names.get(place), Lettering.SMALL, 150)))
                .toList();
    }

    private static List<Tick> linear(double low, double high, int most) {
        double rough = (high - low) / most;
        int exponent = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(lead <= 1.1 ? 1 : lead <= 2.2 ? 2 : lead <= 5.5 ? 5 : 10)
                .scaleByPowerOfTen(exponent)
                .stripTrailingZeros();
        double size = Math.max(Math.abs(low), Math.abs(high));
        int power = size >= 1e6 || size < 1e-3 ? (int) Math.floor(Math.log10(size)) : 0;
        double slack = 1e-9 * (high - low);
        List<Tick> ticks = new ArrayList<>();
        BigDecimal value = BigDecimal.valueOf(low - slack)
                .divide(step, 0, RoundingMode.CEILING)
                .multiply(step);
        for (; value.doubleValue() <= high + slack; value = value.add(step)) {
            String digits = value.scaleByPowerOfTen(-power).toPlainString().replace('-', '−');
            String text = value.signum() == 0 && (power != 0 || step.scale() < 0) ? "0" : digits;
            double place = Math.max(low, Math.min(high, value.doubleValue()));
            ticks.add(new Tick(place, power == 0 || value.signum() == 0 ? text : text + "×" + powerOfTen(power)));
        }
        return ticks;
    }

    private static List<Tick> logarithmic(double low, double high, int most) {
        double decades = high - low;
        if (decades < 0.8) {
            return linear(Math.pow(10, low), Math.pow(10, high), Math.max(2, most * 2 / 3)).stream()
                    .map(tick -> new Tick(Math.log10(tick.place()), tick.text()))
                    .toList();
        }
        int stride = IntStream.of(1, 2, 5, 10, 20, 50, 100, 200)
                .filter(candidate -> decades / candidate <= most)
                .findFirst()
                .orElse(500);
        boolean plain = low > -4 && high < 5;
        boolean between = decades < 2 || (plain && decades * 4 <= most);
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high + 1e-9; power++) {
            for (int digit = 1; digit <= (decades <= 8 && stride == 1 ? 9 : 1); digit++) {
                double place = power + Math.log10(digit);
                boolean labelled = digit == 1 ? power % stride == 0 : between && (digit == 2 || digit == 5);
                if (place >= low - 1e-9 && place <= high + 1e-9 && (labelled || stride <= 5)) {
                    String text = plain
                            ? BigDecimal.valueOf(digit).scaleByPowerOfTen(power).toPlainString()
                            : (digit == 1 ? "" : digit + "×") + powerOfTen(power);
                    ticks.add(new Tick(Math.max(low, Math.min(high, place)), labelled ? text : ""));
                }
            }
        }
        return ticks;
    }

    private static String powerOfTen(int power) {
        StringBuilder text = new StringBuilder(power < 0 ? "10⁻" : "10");
        Integer.toString(Math.abs(power)).chars().forEach(digit -> text.append("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')));
        return text.toString();
    }
}
