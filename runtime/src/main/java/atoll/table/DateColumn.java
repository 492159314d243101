package atoll.table;

import atoll.diagnostic.Fault;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Some rows of a column of written dates, which settle each other's doubts. */
record DateColumn(Sheet sheet, int column, BitSet rows, Dialect dialect) {
    /** 2010-11 is November, unless every row is like it in naming two years that follow each other. */
    void checkSeasons() {
        if (rows.stream().allMatch(row -> Dates.isSeason(sheet.text(row, column))) && rows.cardinality() > 1) {
            int row = rows.nextSetBit(0);
            throw new Fault(
                    TableCodes.AMBIGUOUS_DATE,
                    sheet.span(row, column),
                    sheet.describe(row, column) + " is ambiguous: it could be a month, or a season of two years.",
                    "Give each season a date or a year. If they are months, head the column 'month'.");
        }
    }

    Fault noDate(int row) {
        return fault(
                row,
                sheet.describe(row, column) + " is not a date"
                        + (dialect.dates().isEmpty() ? "." : " in the order '" + dialect.dates() + "'."));
    }

    Fault fault(int row, String message) {
        return new Fault(
                TableCodes.BAD_DATE,
                sheet.span(row, column),
                message,
                "Correct it. Dates may be written as 2020-04-03, 3 Apr 2020, 03.04.2020 or 03/04/2020, but all in one order.");
    }

    /** The order is the one in which every cell is a date. If two orders that differ are, the user must choose. */
    double[] read(int earliest) {
        String sample = rows.stream()
                .mapToObj(row -> sheet.text(row, column))
                .filter(cell -> !Numerals.isMissing(cell))
                .findFirst()
                .orElse("");
        boolean plain = rows.stream().allMatch(row -> sheet.text(row, column).indexOf('-') == 4);
        List<Dates.Order> orders = dialect.dates().length() == 3
                ? List.of(Dates.Order.valueOf(dialect.dates().toUpperCase(Locale.ROOT)))
                : plain || sample.matches("\\d\\d?\\. ?\\d\\d?\\..*")
                        ? List.of(Dates.Order.DMY)
                        : sample.matches("\\d\\d-\\d\\d-\\d\\d(?!\\d).*")
                                ? List.of(Dates.Order.values())
                                : List.of(Dates.Order.DMY, Dates.Order.MDY);
        double[] chosen = null;
        Dates.Order used = Dates.Order.DMY;
        int end = rows.length();
        int furthest = 0;
        for (Dates.Order order : orders) {
            double[] dates = new double[end];
            int row = 0;
            for (; row < end; row++) {
                String cell = sheet.text(row, column);
                dates[row] = rows.get(row) ? Dates.read(cell, order, earliest) : Double.NaN;
                if (Double.isNaN(dates[row]) && !Numerals.isMissing(cell) && rows.get(row)) {
                    break;
                }
            }
            furthest = Math.max(furthest, row);
            if (row == end && chosen == null) {
                chosen = dates;
                used = order;
            } else if (row == end && chosen != null && !Arrays.equals(chosen, dates)) {
                int at = Arrays.mismatch(chosen, dates);
                throw new Fault(
                        TableCodes.AMBIGUOUS_DATE,
                        sheet.span(at, column),
                        sheet.describe(at, column) + " is ambiguous: it could be " + spelt(chosen[at]) + " or "
                                + spelt(dates[at]) + ".",
                        "Add " + dialect.option("dates", used.name().toLowerCase(Locale.ROOT)) + " for the first, or "
                                + dialect.option("dates", order.name().toLowerCase(Locale.ROOT)) + " for the second.");
            }
        }
        if (chosen == null) {
            throw noDate(furthest);
        }
        return chosen;
    }

    private static String spelt(double seconds) {
        LocalDate date = Dates.date(seconds);
        String month = date.getMonth().name();
        return date.getDayOfMonth() + " " + month.charAt(0) + month.substring(1).toLowerCase(Locale.ROOT) + " "
                + date.getYear();
    }
}
