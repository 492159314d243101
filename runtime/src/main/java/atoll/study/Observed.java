package atoll.study;

import atoll.units.Unit;
import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The measurements of one quantity, without the gaps. They are in order of time and then of value, whatever the order
 * of the table's rows, and a time is repeated for each replicate.
 *
 * @param column the name that the table gives it
 * @param weighted whether the table gives weights; if it does not, they are all 1
 */
public record Observed(Quantity quantity, String column, List<Point> points, boolean weighted) implements Serializable {
    /**
     * One measurement, in the units of the model's clock and of the quantity.
     *
     * @param weight above 0, and inversely proportional to the variance
     * @param line its line in the file, or its row in the workbook
     */
    public record Point(double time, double value, double weight, int line) implements Serializable {}

    /** The time of the first observation, if the times look like years of the calendar. */
    public static OptionalDouble calendarStart(List<Observed> series, Unit clock) {
        DoubleSummaryStatistics times = series.stream()
                .flatMap(each -> each.points().stream())
                .mapToDouble(Point::time)
                .summaryStatistics();
        boolean years = times.getMin() >= 1700
                && times.getMax() <= 2200
                && times.getMax() > times.getMin()
                && (clock.isNone() || clock.toString().startsWith("y"));
        return years ? OptionalDouble.of(times.getMin()) : OptionalDouble.empty();
    }
}
