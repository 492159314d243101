package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.encoding.TextFile;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Series;
import atoll.grammar.ast.SeriesSource;
import atoll.grammar.ast.SeriesWord;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.Measure;
import atoll.measure.Unknown;
import atoll.study.DataOptions;
import atoll.study.Option;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import atoll.table.Dates;
import atoll.table.Dialect;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TableCodes;
import atoll.table.TimedTable;
import atoll.units.Unit;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the rows of one series, or of one element of an indexed series. */
final class SeriesLowering {
    private final Context context;
    private final Slot slot;
    private final ValueDecl declaration;
    private final SeriesSource source;
    private final Calendar calendar;
    private final Span file;
    private final Map<String, SeriesWord> words = new HashMap<>();

    /** The columns that choose the rows. */
    private final Set<Integer> keys = new HashSet<>();

    /** This element as a heading gives it, such as "[north]"; or empty if it has no column of its own. */
    private String index;

    /** Rising times with their values, and the sheet's rows of the first and the last. */
    private record Rows(double[] times, double[] values, int first, int last) {
        int count() {
            return times.length;
        }

        double span() {
            return times[count() - 1] - times[0];
        }
    }

    SeriesLowering(Context context, Slot slot, ValueDecl declaration, SeriesSource source) {
        this.context = context;
        this.slot = slot;
        this.declaration = declaration;
        this.source = source;
        calendar = new Calendar(context);
        file = Ast.span(source, "path");
        index = slot.name.substring(slot.family.name().length());
    }

    Term lower() {
        Optional<Unit> stated = declaration.getUnit() == null
                ? Optional.of(inherited())
                : context.unitReader.read(declaration.getUnit());
        if (stated.isEmpty() || !context.units.clock().isStated()) {
            return context.spoil();
        }
        try {
            readWords();
            Dialect dialect = new Dialect(
                    text("sheet"),
                    choice("decimal", DataOptions.DECIMAL),
                    choice("dates", DataOptions.DATES),
                    text("time"),
                    " ");
            TimedTable whole = context.unitReader
                    .files()
                    .data()
                    .table(Ast.source(source).resolve(source.getPath()), dialect, calendar.start(), file, span("time"));
            TimedTable table = chosen(whole);
            int column = column(table);
            TableDoubts doubts = new TableDoubts(table, dialect, file);
            doubts.read(column, table.rows().toArray());
            doubts.report(context.problems());
            Heading heading = table.headings().get(column);
            heading = heading.fit(slot.name) > 3 && !heading.unit().isEmpty()
                    ? new Heading(heading.text(), heading.text(), "")
                    : ColumnUnits.heading(table, column, keys, file, context.problems()::add);
            Unit unit = stated.get();
            if (declaration.getUnit() == null && unit.isNone() && context.units.isActive()) {
                unit = ColumnUnits.parse(context, heading.unit())
                        .filter(found -> !found.typed().matches("[CN]"))
                        .orElse(unit);
            }
            boolean shares = table.rows()
                    .limit(100)
                    .anyMatch(row -> table.sheet().text(row, column).endsWith("%"));
            Span blame = span("column");
            ColumnUnits units = declaration.getUnit() != null
                            && unit.isNone()
                            && heading.unit().equals("%")
                            && !shares
                    ? new ColumnUnits(0.01, 0)
                    : ColumnUnits.of(context, heading, shares, slot.name, unit, blame, context.problems()::add);
            Series series = series(table, column, rows(table, column, units));
            Measure measure = declaration.getUnit() == null && unit.isNone()
                    ? Measure.of(new Unknown(Unknown.Kind.CONSTANT, declaration.getName(), source))
                    : Measure.of(unit);
            return Term.of(new Expr.Lookup(series, 0, Algebra.TIME), measure).with(Term.READS_TIME);
        } catch (InvalidPathException invalid) {
            return context.report(
                    new Diagnostic(
                            TextFile.UNREADABLE,
                            file,
                            "This is not a possible name for a file.",
                            "Check its characters."),
                    Bindings.NONE);
        } catch (Fault fault) {
            Observations.report(fault.diagnostic(), file, context);
            return Term.ERROR;
        }
    }

    private Unit inherited() {
        return slot.family.entry().overridden() == null
                ? Unit.NONE
                : context.values.inheritedUnit(slot).orElse(Unit.NONE);
    }

    /** Words that exclude each other share a key. */
    private void readWords() {
        for (SeriesWord word : source.getWords()) {
            String name = word.getName() == null ? "label" : word.getName();
            SeriesWord earlier = words.put(
                    switch (name) {
                        case "step", "spline", "linear" -> "shape";
                        case "hold", "repeat" -> "ends";
                        default -> name;
                    },
                    word);
            if (earlier != null) {
                throw new Fault(
                        DataCodes.BAD_SERIES,
                        Ast.span(word),
                        "A series cannot have both " + Ast.quote(earlier) + " and " + Ast.quote(word) + ".",
                        "Keep one of the two.");
            }
        }
    }

    private String name(String key) {
        SeriesWord word = words.get(key);
        return word == null ? "" : word.getName();
    }

    private Span span(String key) {
        SeriesWord word = words.get(key);
        return word == null ? file : Ast.span(word, "text");
    }

    private String text(String key) {
        SeriesWord word = words.get(key);
        return word == null ? "" : word.getText();
    }

    private String choice(String key, Option option) {
        SeriesWord word = words.get(key);
        if (word != null && !option.choices().contains(word.getChoice())) {
            throw new Fault(Suggestions.unknown(
                    DataCodes.BAD_SERIES,
                    Ast.span(word, "choice"),
                    word.getChoice(),
                    option.choices(),
                    "'" + key + "' cannot be '" + word.getChoice() + "'.",
                    "Choose " + Words.list(option.choices(), "or") + "."));
        }
        return word == null ? "" : word.getChoice();
    }

    /**
     * The rows that 'where' keeps; and of those, this element's, if it has no column of its own and another names it.
     */
    private TimedTable chosen(TimedTable whole) {
        SeriesWord where = words.get("where");
        SeriesRows all = context.seriesRows.computeIfAbsent(
                source,
                any -> new SeriesRows(RowChoice.of(whole, where == null ? null : where.getRows()), slot.family.sets()));
        TimedTable table = all.table();
        keys.addAll(all.choice().columns());
        boolean named = words.containsKey("column");
        if (index.isEmpty()
                || !table.find((named ? text("column") : slot.family.name()) + index)
                        .isEmpty()
                || (!named && !table.find(index).isEmpty())
                || all.elementColumns().isEmpty()) {
            return table;
        }
        TimedTable kept = all.of(index)
                .orElseThrow(() -> new Fault(
                        TableCodes.NO_DATA,
                        file,
                        "No row of '" + table.sheet().file() + "' is about '" + slot.name + "'.",
                        "Add its rows, or correct their spelling in "
                                + Words.quoted(
                                        all.elementColumns().stream()
                                                .map(column -> table.headings()
                                                        .get(column)
                                                        .text())
                                                .toList(),
                                        "and")
                                + "."));
        keys.addAll(all.elementColumns());
        index = "";
        return kept;
    }

    private int column(TimedTable table) {
        SeriesWord word = words.get("column");
        String name = (word == null ? slot.family.name() : word.getText()) + index;
        if (table.find(name).isEmpty() && word == null) {
            List<Integer> numeric = table.others().stream()
                    .filter(column -> !table.sheet().isRemarks(column) && !keys.contains(column))
                    .toList();
            if (index.isEmpty() && numeric.size() == 1) {
                return numeric.get(0);
            } else if (index.isEmpty()) {
                throw new Fault(
                        TableCodes.NO_COLUMN,
                        file,
                        "It is not clear which column of '" + table.sheet().file() + "' holds '" + name + "'.",
                        "Name it after the file, as in: column \""
                                + table.headings()
                                        .get(numeric.isEmpty() ? 1 : numeric.get(0))
                                        .text() + "\"");
            }
            name = table.find(index).isEmpty() ? name : index;
        }
        Span blame = span("column");
        int column = table.column(name, blame);
        if (column == table.timeColumn() && !words.containsKey("time") && !table.isTimeLike(column)) {
            throw new Fault(
                    TableCodes.NO_COLUMN,
                    blame,
                    "No column of '" + table.sheet().file() + "' is named like a time, and the first is '" + name
                            + "' itself.",
                    "Name the column of times, as in: time \""
                            + table.headings().get(column == 0 ? 1 : 0).text() + "\"");
        }
        return column;
    }

    /** Gaps are left out, and a row that repeats another counts once. */
    private Rows rows(TimedTable table, int column, ColumnUnits units) {
        Sheet sheet = table.sheet();
        IntToDoubleFunction clock = calendar.times(table, file);
        double[] cells = new double[sheet.rows()];
        table.rows().forEach(row -> cells[row] = sheet.number(row, column));
        int[] filled = table.rows().filter(row -> !Double.isNaN(cells[row])).toArray();
        if (filled.length == 0) {
            throw new Fault(
                    TableCodes.NO_DATA,
                    file,
                    "The column '" + table.headings().get(column).text() + "' of '" + sheet.file()
                            + "' has no numbers.",
                    "Fill it in, or name another column.");
        }
        GapCodes.find(sheet, column, filled, row -> cells[row], file).ifPresent(context.problems()::add);
        double[] all = IntStream.of(filled).mapToDouble(clock).sorted().toArray();
        double[] times = IntStream.range(0, all.length)
                .filter(k -> k == 0 || all[k] != all[k - 1])
                .mapToDouble(k -> all[k] + 0.0)
                .toArray();
        double[] values = new double[times.length];
        int[] origins = new int[times.length];
        Arrays.fill(origins, -1);
        int place = -1;
        for (int row : filled) {
            double time = clock.applyAsDouble(row) + 0.0;
            place = place + 1 < times.length && times[place + 1] == time ? place + 1 : Arrays.binarySearch(times, time);
            if (origins[place] >= 0 && cells[origins[place]] != cells[row]) {
                throw new Fault(
                        DataCodes.TIME_TWICE,
                        sheet.span(row, table.timeColumn()),
                        "The time " + sheet.describe(row, table.timeColumn()) + " is also on line "
                                + sheet.line(origins[place]) + ", with another value of '"
                                + table.headings().get(column).text() + "'.",
                        RowChoice.separation(table, column, origins[place], row)
                                + "A series has one value at a time: keep one row, or their mean. For a sudden change, mark the series 'step'.");
            }
            origins[place] = row;
            values[place] = units.apply(cells[row]);
        }
        return new Rows(times, values, origins[0], origins[times.length - 1]);
    }

    private Series series(TimedTable table, int column, Rows rows) {
        boolean dated = table.scale() != TimedTable.Scale.CLOCK;
        Sheet sheet = table.sheet();
        Series.Source about = new Series.Source(
                slot.name,
                source.getPath(),
                table.headings().get(column).text(),
                dated ? sheet.text(rows.first(), table.timeColumn()) : "",
                dated ? sheet.text(rows.last(), table.timeColumn()) : "",
                context.nameSpan(declaration));
        Series.Shape shape = words.containsKey("shape")
                ? Series.Shape.valueOf(name("shape").toUpperCase(Locale.ROOT))
                : Series.Shape.LINEAR;
        double day = Dates.DAY / calendar.seconds();
        // A year of the calendar is not 365.25 days, so a whole number of years or months may end a little past its
        // date.
        double grace = table.scale() != TimedTable.Scale.DATES || day > 1.0 / 28 ? 0 : (day > 0.01 ? 3 : 1) * day;
        SeriesWord ends = words.get("ends");
        if (ends == null || ends.getName().equals("hold")) {
            return new Series(
                    about,
                    shape,
                    rows.times(),
                    rows.values(),
                    Double.NaN,
                    ends == null ? grace : Double.POSITIVE_INFINITY);
        }
        if (shape == Series.Shape.STEP
                && table.unit().equals("month")
                && rows.count() == 12
                && table.time(rows.first()) == 1
                && table.time(rows.last()) == 12) {
            context.problems()
                    .add(
                            DataCodes.TIME_IN_DOUBT,
                            file,
                            "The months 1 to 12 are read as time since the start, so the first month of a run has the value of month 12.",
                            "If they are the months of the year, write their names: Jan, Feb and so on.");
        }
        double period = ends.getPeriod() != null ? statedPeriod(ends) : period(ends, rows, dated, day);
        double slack = table.scale() == TimedTable.Scale.DATES && period > 300 * day ? day : 1e-9 * period;
        if (rows.span() > period + slack) {
            throw new Fault(
                    DataCodes.BAD_SERIES,
                    Ast.span(ends),
                    "The rows span " + Words.number(rows.span()) + ", which is more than the period of "
                            + Words.number(period) + ".",
                    "Lengthen the period, or keep the rows of one period.");
        }
        double end = rows.times()[0] + period;
        // The last day of a leap year's daily rows is 365 days after the first, and does not close the cycle.
        boolean closed = rows.count() > 1
                && rows.span()
                        > period
                                - Math.min(
                                        slack, 0.2 * (rows.times()[rows.count() - 1] - rows.times()[rows.count() - 2]));
        int count = (int) DoubleStream.of(rows.times())
                .limit(closed ? rows.count() - 1L : rows.count())
                .filter(time -> time < end)
                .count();
        double[] times = Arrays.copyOf(rows.times(), count + 1);
        double[] values = Arrays.copyOf(rows.values(), count + 1);
        times[count] = end;
        values[count] = closed && shape != Series.Shape.SPLINE ? rows.values()[rows.count() - 1] : values[0];
        return new Series(about, shape, times, values, period, 0);
    }

    private double statedPeriod(SeriesWord word) {
        Term term = context.units.time(word.getPeriod(), Bindings.NONE, "The period");
        if (!term.isFixed() || !(term.fixed() > 0) || Double.isInfinite(term.fixed())) {
            throw new Fault(
                    DataCodes.BAD_SERIES,
                    Ast.span(word.getPeriod()),
                    "The period must be a time above 0.",
                    "Write it as in: repeat every 1 [year]");
        }
        return term.fixed();
    }

    /** Whole years, if the rows fill them; or their span, if the last repeats the first; or else one step more. */
    private double period(SeriesWord word, Rows rows, boolean dated, double day) {
        int last = rows.count() - 1;
        if (last == 0) {
            return 1;
        }
        double step = rows.times()[last] - rows.times()[last - 1];
        double year = 365.25 * day;
        double years = Math.rint(rows.span() / year) * year;
        double open = Math.rint((rows.span() + step) / year) * year;
        if (dated && step < 0.4 * year && years > 0 && Math.abs(rows.span() - years) <= day) {
            return years;
        } else if (step < 0.4 * year
                && open > rows.span()
                && Math.abs(rows.span() + step - open) <= (dated ? 4 : 1.25) * day
                && (dated || rows.values()[0] != rows.values()[last] || Math.abs(rows.span() - open) > day * 0.5)) {
            // A clock of days with no date may well have years of 365 days. Any other would drift from its seasons.
            boolean seasons = dated || day < 1.0 / 28 || !Double.isNaN(calendar.start());
            return seasons || Math.abs(rows.span() + step - open) < 1e-2 * day ? open : rows.span() + step;
        } else if (rows.values()[0] == rows.values()[last]) {
            return rows.span();
        }
        String guess = Words.number(rows.span() + step, 12);
        context.problems()
                .add(new Diagnostic(
                                DataCodes.PERIOD_GUESSED,
                                Ast.span(word),
                                "The last row of '" + slot.name
                                        + "' differs from the first, so it is taken to repeat one step later, every "
                                        + guess + ".",
                                "State the period: 'repeat every " + guess + "', or 'repeat every "
                                        + Words.number(rows.span(), 12) + "' if the last row ends the cycle.")
                        .withFix(Fix.replace("Repeat every " + guess, Ast.after(word), " every " + guess)));
        return rows.span() + step;
    }
}
