package atoll.study;

import java.io.Serializable;
import java.util.List;

/**
 * The measurements of one quantity, without the gaps. They are in order of time and then of value, whatever the order of
 * the table's rows, and a time is repeated for each replicate.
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
}
