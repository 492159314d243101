package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.grammar.ast.TimeDecl;
import atoll.measure.KnownUnits;
import atoll.scope.Variant;
import atoll.syntax.Ast;
import atoll.table.Dates;
import atoll.table.Heading;
import atoll.table.TimedTable;
import atoll.units.Unit;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Puts a table's times on the model's clock. Dates count the time that has really passed since the model's start date.
 */
record Calendar(Context context) {
    static final double YEAR = 365.25 * Dates.DAY;

    /** The date at which the clock is 0, which a variant inherits; or NaN. */
    double start() {
        for (Optional<Variant> each = Optional.of(context.variant);
                each.isPresent();
                each = each.get().parent()) {
            TimeDecl time =
                    each.get().time().filter(line -> line.getStart() != null).orElse(null);
            if (time != null) {
                String text = time.getStart().strip();
                double start = text.matches("\\d{4}")
                        ? Dates.of(Integer.parseInt(text), 1, 1)
                        : Dates.read(text, Dates.Order.DMY, 1950);
                double other = Dates.read(text, Dates.Order.MDY, 1950);
                start = Double.isNaN(start) ? other : start;
                if (Double.isNaN(start) || (text.contains("/") && Math.abs(other - start) > 0)) {
                    throw new Fault(
                            DataCodes.START_DATE,
                            Ast.span(time, "start"),
                            "'" + text + "' is "
                                    + (Double.isNaN(start)
                                            ? "not a date."
                                            : "ambiguous: its day and month could be either way round."),
                            "Write the year, the month and the day, as in \"1990-01-31\".");
                }
                if (context.units.clock().isStated() && Double.isNaN(seconds())) {
                    throw new Fault(
                            DataCodes.START_DATE,
                            Ast.span(time, "start"),
                            "Time in " + context.units.clock() + " has no place in the calendar.",
                            "Use a unit such as [day], or say how long this one is: unit generation = 20 [day]");
                }
                return start;
            }
        }
        return Double.NaN;
    }

    /** The length of the clock's unit; NaN if it has none, or one of its own. */
    double seconds() {
        Unit clock = context.units.clock().unit();
        return clock.convertsTo(KnownUnits.SECOND) ? clock.factorTo(KnownUnits.SECOND) : Double.NaN;
    }

    /** The model's time for each row of a table. */
    IntToDoubleFunction times(TimedTable table, Span blame) {
        double start = start();
        double unit = seconds();
        switch (table.scale()) {
            case DATES -> {
                if (Double.isNaN(start)) {
                    throw noStart(table, blame);
                }
                return row -> (table.time(row) - start) / unit;
            }
            case YEARS -> {
                double origin = Dates.decimalYear(start);
                return row -> (table.time(row) - origin) * (YEAR / unit);
            }
            default -> {
                Unit stated = ColumnUnits.parse(context, table.unit()).orElse(Unit.NONE);
                Heading heading = table.headings().get(table.timeColumn());
                if (stated.convertsTo(KnownUnits.SECOND) && !Double.isNaN(unit)) {
                    double length = stated.factorTo(KnownUnits.SECOND);
                    return stated.factorTo(context.units.clock().unit()) == 1
                            ? table::time
                            : row -> table.time(row) * length / unit;
                } else if (!heading.unit().isEmpty() && !Double.isNaN(unit)) {
                    // One place has one warning of a kind, so this one stands on the opening quote alone.
                    context.problems()
                            .add(
                                    DataCodes.UNIT_NOT_USED,
                                    new Span(blame.file(), blame.offset(), 1, blame.line(), blame.column()),
                                    "The times are read from the column '" + heading.text() + "', but '"
                                            + heading.unit() + "' is not a unit of time, so they are taken to be in "
                                            + context.units.clock() + ".",
                                    "Put a unit such as (days) in the heading, or name the right column with 'time'.");
                }
                return table::time;
            }
        }
    }

    private Fault noStart(TimedTable table, Span blame) {
        LocalDate first = Dates.date(table.rows()
                .filter(row -> !table.sheet().text(row, table.timeColumn()).isEmpty())
                .mapToDouble(table::time)
                .min()
                .orElse(0));
        String from = " from \"" + first + "\"";
        Unit clock = context.units.clock().unit();
        Diagnostic error = new Diagnostic(
                DataCodes.START_DATE,
                blame,
                "The times in '" + table.sheet().file()
                        + "' are dates, but the model does not say on which date its clock starts.",
                "Say so in the model, as in: time in [" + (clock.isNone() ? "day" : clock.typed()) + "]" + from);
        return new Fault(context.variant
                .time()
                .map(time -> error.withFix(Fix.replace("Start on " + first, Ast.after(time), from)))
                .orElse(error));
    }
}
