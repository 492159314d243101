package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.grammar.ast.UnitSpec;
import atoll.measure.KnownUnits;
import atoll.measure.UnitReader;
import atoll.scope.Links;
import atoll.source.Problems;
import atoll.source.SourceText;
import atoll.syntax.Parser;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TimedTable;
import atoll.units.Unit;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings a table's numbers from the unit in their heading into the model's. */
record ColumnUnits(double factor, double offset) {
    static final ColumnUnits SAME = new ColumnUnits(1, 0);

    private static final Pattern CELSIUS = Pattern.compile("(?i)([°º˚o] ?|deg(rees?)?[ _.]*)?c(elsius)?");
    private static final Pattern FAHRENHEIT = Pattern.compile("(?i)([°º˚o] ?|deg(rees?)?[ _.]*)?f(ahrenheit)?");
    private static final Pattern COUNTS = Pattern.compile("(?i)n|no\\.?|#|-|counts?|numbers?|ind(iv|ividuals?)?\\.?");

    double apply(double value) {
        return value * factor + offset;
    }

    /** The column whose cells are the units of another's, if a table has one. */
    static Optional<Integer> column(TimedTable table) {
        return table.others().stream()
                .filter(column ->
                        Heading.key(table.headings().get(column).text()).matches("units?|einheit|unité"))
                .findFirst();
    }

    /**
     * The heading of a column of values, with the unit that a column of units gives it if it has none.
     *
     * @param keys the columns that chose the rows
     * @throws Fault if its rows have different units
     */
    static Heading heading(TimedTable table, int column, Set<Integer> keys, Span blame, Consumer<Diagnostic> doubts) {
        Heading heading = table.headings().get(column);
        int units = column(table).orElse(-1);
        Sheet sheet = table.sheet();
        if (units < 0 || !heading.unit().isEmpty()) {
            return heading;
        } else if (table.others().stream()
                .anyMatch(other ->
                        other != column && other != units && !keys.contains(other) && !sheet.isRemarks(other))) {
            doubts.accept(new Diagnostic(
                    DataCodes.UNIT_NOT_USED,
                    blame,
                    "It is not clear that the column '"
                            + table.headings().get(units).text() + "' is about '" + heading.text()
                            + "', so the numbers are taken as they stand.",
                    "Put the unit in the heading, as in: " + heading.text() + " (kg)"));
            return heading;
        }
        String unit = "";
        for (int row : table.rows().toArray()) {
            String cell = sheet.text(row, units);
            if (cell.isEmpty() || cell.equals(unit) || Double.isNaN(sheet.number(row, column))) {
                continue;
            } else if (!unit.isEmpty()) {
                throw new Fault(
                        DataCodes.WRONG_UNIT,
                        sheet.span(row, units),
                        "This row is in " + cell + ", but earlier ones are in " + unit + ".",
                        "Give all values of a series in one unit.");
            }
            unit = cell;
        }
        return new Heading(heading.text(), heading.name(), unit);
    }

    static boolean isUnit(Context context, String written) {
        return Stream.of(CELSIUS, FAHRENHEIT, COUNTS)
                        .anyMatch(spelling -> spelling.matcher(written).matches())
                || parse(context, written).isPresent();
    }

    /** A unit as a heading writes it, such as "kg m-2", "g/m2" or "t per ha". */
    static Optional<Unit> parse(Context context, String written) {
        if (written.isEmpty() || written.length() > 100) {
            return Optional.empty();
        }
        String typed = written.replace('µ', 'μ')
                .replaceAll("(?<=[\\p{L})])([-−]?\\d)(?![\\d\\p{L}])", "^$1")
                .replaceAll("(^| )per ", "/")
                .replaceAll("(?<=[\\p{L}\\d])\\.(?=\\p{L})", " ")
                .replaceFirst("^/", "1/");
        Optional<Unit> unit = read(context, typed);
        return unit.isPresent() ? unit : read(context, typed.toLowerCase(Locale.ROOT));
    }

    private static Optional<Unit> read(Context context, String typed) {
        try {
            return new UnitReader(context.unitReader.files(), new Links(null), new Problems())
                    .read(Parser.piece(new SourceText("", "[" + typed + "]"), UnitSpec.class));
        } catch (Fault noUnit) {
            return Optional.empty();
        }
    }

    /**
     * The conversion of what stands under a heading.
     *
     * @param shares whether its cells end in %, and so have been read as plain shares
     * @throws Fault if the heading's unit measures something else
     */
    static ColumnUnits of(
            Context context,
            Heading heading,
            boolean shares,
            String name,
            Unit target,
            Span blame,
            Consumer<Diagnostic> doubts) {
        String written = heading.unit();
        boolean celsius = target.convertsTo(KnownUnits.CELSIUS);
        if (shares && target.dimension().isEmpty()) {
            return new ColumnUnits(Unit.NONE.factorTo(target), 0);
        } else if ((written.isEmpty() || written.matches("(?i)mean|average")) && !shares) {
            return SAME;
        } else if (celsius || target.convertsTo(KnownUnits.KELVIN)) {
            Optional<ColumnUnits> scale = temperature(heading, celsius);
            if (scale.isPresent()) {
                double factor = (celsius ? KnownUnits.CELSIUS : KnownUnits.KELVIN).factorTo(target);
                return new ColumnUnits(scale.get().factor * factor, scale.get().offset * factor);
            }
        }
        Unit unit = shares
                ? KnownUnits.named("%").orElseThrow()
                : COUNTS.matcher(written).matches() && target.isNone()
                        ? Unit.NONE
                        : parse(context, written).orElse(null);
        String column = "'" + heading.text() + "'";
        if (unit == null
                && (COUNTS.matcher(written).matches()
                        || (target.isNone() && CELSIUS.matcher(written).matches()))) {
            return SAME;
        } else if (unit == null || (target.isNone() && unit.dimension().isEmpty() && unit.scale() != 1)) {
            doubts.accept(new Diagnostic(
                    DataCodes.UNIT_NOT_USED,
                    blame,
                    (unit == null
                                    ? "'" + written + "', in the heading " + column + ", is not a known unit"
                                    : column + " is in " + unit + ", but '" + name + "' has no unit")
                            + ", so the numbers are taken as they stand"
                            + (target.isNone() ? "." : ", in " + target + "."),
                    unit == null
                            ? "If they need converting, correct the heading, or declare the unit above the model, as in: unit thousands = 1000"
                            : "Give '" + name + "' a unit, such as [" + unit.typed() + "], or [1] for a plain share."));
            return SAME;
        } else if (unit.convertsTo(target)) {
            return new ColumnUnits(unit.factorTo(target), 0);
        } else if (target.isNone()) {
            return SAME;
        }
        throw new Fault(
                DataCodes.WRONG_UNIT,
                blame,
                "The data under " + column + " are in " + (unit.isNone() ? "no unit" : unit) + ", but '" + name
                        + "' is in " + target + ".",
                "One cannot be converted to the other. Check that it is the right column, and correct its heading or the model's unit.");
    }

    /** A temperature moves by the scales' zeros, unless its heading says that it is a difference. */
    private static Optional<ColumnUnits> temperature(Heading heading, boolean toCelsius) {
        boolean difference =
                Sheet.fold(heading.name()).matches(".*(anom|diff|delta|δ|change|warming|\\bssta\\b|\\bsd\\b).*");
        double kelvin = toCelsius ? 0 : 273.15;
        ColumnUnits scale = CELSIUS.matcher(heading.unit()).matches()
                ? new ColumnUnits(1, kelvin)
                : FAHRENHEIT.matcher(heading.unit()).matches()
                        ? new ColumnUnits(5.0 / 9, kelvin - 32 * 5.0 / 9)
                        : heading.unit().matches("(?i)°?k|kelvins?") ? new ColumnUnits(1, kelvin - 273.15) : null;
        return Optional.ofNullable(scale).map(found -> difference ? new ColumnUnits(found.factor, 0) : found);
    }
}
