package atoll.table;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A table of measurements through time: its headings with their units, and the time of each row. */
public final class TimedTable {
    /** What the times are. */
    public enum Scale {
        /** Numbers on the model's own clock, in {@link #unit()} if that is given. */
        CLOCK,
        /** Years of the calendar, with their fractions. */
        YEARS,
        /** Seconds since 1970. */
        DATES
    }

    private final Sheet sheet;
    private final Dialect dialect;
    private final List<Heading> headings = new ArrayList<>();
    private final Set<Integer> timeColumns = new LinkedHashSet<>();
    private final BitSet measured = new BitSet();
    private final BitSet summaries = new BitSet();
    private final int first;
    private final int end;
    private final int timeColumn;
    private final double[] times;
    private Scale scale = Scale.CLOCK;

    /**
     * Reads the times.
     *
     * @param start the date at which the model's clock is 0, or NaN
     * @param blame where the user names the table
     * @param timeBlame where the user names the column of times
     * @throws Fault if a time cannot be read, or could be either of two
     */
    public TimedTable(Sheet sheet, Dialect dialect, double start, Span blame, Span timeBlame) {
        this.sheet = sheet;
        this.dialect = dialect;
        int width = sheet.header().size();
        first = sheet.rows() > 1 && isWords(0) ? 1 : 0;
        for (int column = 0; column < width; column++) {
            Heading heading = Heading.of(sheet.header().get(column));
            String below = first == 0 || Numerals.isMissing(sheet.text(0, column))
                    ? ""
                    : sheet.text(0, column).replaceAll("^[(\\[](.*)[)\\]]$", "$1");
            headings.add(
                    below.isEmpty() || !heading.unit().isEmpty()
                            ? heading
                            : new Heading(heading.text() + " (" + below + ")", heading.text(), below));
        }
        int last = sheet.rows();
        while (last > first && isWords(last - 1)) {
            last--;
        }
        end = last;
        measured.set(first, end);
        if (sheet.header().stream().allMatch(name -> name.isEmpty() || !Cells.isWord(name))
                && !Cells.isWord(sheet.header().get(0))) {
            throw new Fault(
                    TableCodes.NO_DATA,
                    blame,
                    "'" + sheet.file() + "' has no row of names.",
                    "Add one above the numbers, such as: time,SST");
        }
        if (end == first || width < 2) {
            throw new Fault(
                    TableCodes.NO_DATA,
                    blame,
                    "'" + sheet.file() + "' has " + (width < 2 ? "only one column." : "no rows below its header."),
                    "It needs a row of names, and below it a column of times and a column of values."
                            + sheet.otherSheets(dialect));
        }
        timeColumn =
                dialect.time().isEmpty() ? guessTimeColumn(!Double.isNaN(start)) : column(dialect.time(), timeBlame);
        timeColumns.add(timeColumn);
        int[] timeLike = IntStream.range(0, width)
                .filter(column -> column == timeColumn || isTimeLike(column))
                .toArray();
        rows().filter(row -> isSummary(row, timeLike)).forEach(summaries::set);
        measured.andNot(summaries);
        times = read(start);
    }

    private TimedTable(TimedTable whole, IntPredicate kept) {
        sheet = whole.sheet;
        dialect = whole.dialect;
        headings.addAll(whole.headings);
        timeColumns.addAll(whole.timeColumns);
        summaries.or(whole.summaries);
        first = whole.first;
        end = whole.end;
        timeColumn = whole.timeColumn;
        times = whole.times;
        scale = whole.scale;
        whole.rows().filter(kept).forEach(measured::set);
    }

    /** The same table with only some of its rows. */
    public TimedTable only(IntPredicate kept) {
        return new TimedTable(this, kept);
    }

    /** Whether a row holds nothing like a measurement, as a row of units or a footnote does. */
    private boolean isWords(int row) {
        return IntStream.range(0, sheet.header().size()).allMatch(column -> {
            String cell = sheet.text(row, column);
            return Cells.isWord(cell) && (column == 0 || !(Cells.isCensored(cell) || Cells.isUnsure(cell)));
        });
    }

    /** A summary has its label in place of a time, or has no time and a label elsewhere. */
    private boolean isSummary(int row, int[] timeLike) {
        for (int column : timeLike) {
            if (Cells.isSummary(sheet.text(row, column))) {
                return true;
            }
        }
        return sheet.text(row, timeColumn).isEmpty()
                && IntStream.range(0, headings.size()).anyMatch(column -> Cells.isSummary(sheet.text(row, column)));
    }

    /** The rows that are left out because they are totals, means or the like. */
    public IntStream summaries() {
        return summaries.stream();
    }

    public Sheet sheet() {
        return sheet;
    }

    public List<Heading> headings() {
        return Collections.unmodifiableList(headings);
    }

    /** The columns that take no part in the time, leaving out those with no name. */
    public List<Integer> others() {
        return IntStream.range(0, headings.size())
                .filter(column -> !timeColumns.contains(column)
                        && !headings.get(column).text().isEmpty())
                .boxed()
                .toList();
    }

    /** Whether a column is named like a time, though another may be in use. */
    public boolean isTimeLike(int column) {
        return TimeName.of(headings.get(column).text())
                .filter(name -> name != TimeName.LETTER)
                .isPresent();
    }

    /** A column such as "hour" beside "day" that takes no part in the time, though it tells rows of one time apart. */
    public Optional<Integer> finerTime() {
        TimeName coarse = TimeName.of(headings.get(timeColumn).text()).orElse(TimeName.LETTER);
        return others().stream()
                .filter(column -> isTimeLike(column)
                        && coarse != TimeName.TIME
                        && TimeName.of(headings.get(column).text())
                                        .orElseThrow()
                                        .compareTo(coarse)
                                > 0)
                .filter(this::splitsTimes)
                .findFirst();
    }

    /** Whether some rows of one time differ in a column. */
    public boolean splitsTimes(int column) {
        Map<Double, String> seen = new HashMap<>();
        return rows().anyMatch(row -> !Double.isNaN(times[row])
                && !seen.computeIfAbsent(times[row], time -> sheet.text(row, column))
                        .equals(sheet.text(row, column)));
    }

    /** The sheet's rows that hold measurements. */
    public IntStream rows() {
        // A plain range is much quicker to go through.
        return measured.cardinality() == end - first ? IntStream.range(first, end) : measured.stream();
    }

    public Scale scale() {
        return scale;
    }

    public int timeColumn() {
        return timeColumn;
    }

    /** The unit that the heading of the times states or implies, or empty. */
    public String unit() {
        Heading heading = headings.get(timeColumn);
        return heading.unit().isEmpty() ? TimeName.unit(heading) : heading.unit();
    }

    /**
     * The time of a row that has a value.
     *
     * @throws Fault if it has none
     */
    public double time(int row) {
        if (Double.isNaN(times[row])) {
            throw new Fault(
                    TableCodes.BAD_CELL,
                    sheet.span(row, timeColumn),
                    "This row has a value, but no time in the column '"
                            + headings.get(timeColumn).text() + "'.",
                    "Fill in its time, or remove the row.");
        }
        return times[row];
    }

    /** The columns that fit a name best. */
    public List<Integer> find(String name) {
        int best =
                headings.stream().mapToInt(heading -> heading.fit(name)).max().orElse(0);
        return IntStream.range(0, headings.size())
                .filter(column -> best > 0 && headings.get(column).fit(name) == best)
                .boxed()
                .toList();
    }

    /**
     * The one column of a name.
     *
     * @param blame the name, in its quotes
     * @throws Fault if there is none, or there are several
     */
    public int column(String name, Span blame) {
        List<Integer> found = find(name);
        if (found.size() > 1) {
            throw new Fault(
                    TableCodes.NO_COLUMN,
                    blame,
                    "'" + sheet.file() + "' has " + found.size() + " columns named '" + name + "'.",
                    "Give the whole heading, with its unit, or rename all but one of them in the file.");
        }
        if (found.isEmpty()) {
            throw missing("column", name, headings, blame);
        }
        return found.get(0);
    }

    /** The fault of asking for something by a name that the table lacks. */
    public Fault missing(String what, String name, List<Heading> among, Span blame) {
        List<String> names = among.stream()
                .map(Heading::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        Optional<String> nearest =
                Misspelling.nearest(name, among.stream().map(Heading::name).toList());
        Diagnostic error = new Diagnostic(
                TableCodes.NO_COLUMN,
                blame,
                "'" + sheet.file() + "' has no " + what + " '" + name + "'."
                        + nearest.map(meant -> " Did you mean '" + meant + "'?").orElse(""),
                "It has " + Words.quoted(names, "and") + "." + sheet.otherSheets(dialect));
        return new Fault(nearest.filter(meant -> meant.matches("[^\"\\\\]*") && blame.length() == name.length() + 2)
                .map(meant -> error.withFix(Fix.replace("Change to '" + meant + "'", blame, '"' + meant + '"')))
                .orElse(error));
    }

    private String sample(int column) {
        return rows().mapToObj(row -> sheet.text(row, column))
                .filter(cell -> !Numerals.isMissing(cell))
                .findFirst()
                .orElse("");
    }

    private int named(TimeName name) {
        return IntStream.range(0, headings.size())
                .filter(column -> TimeName.of(headings.get(column).text()).equals(Optional.of(name)))
                .findFirst()
                .orElse(-1);
    }

    /** Dates are taken first if the model has a start date, and last if it has none. */
    private int guessTimeColumn(boolean calendar) {
        int dated = IntStream.range(0, headings.size())
                .filter(column -> Dates.isDate(sample(column)))
                .boxed()
                .min(Comparator.comparing(column -> !isTimeLike(column)))
                .orElse(-1);
        if (dated >= 0 && calendar) {
            return dated;
        }
        for (TimeName name : TimeName.values()) {
            int column = named(name);
            // A capital T beside other columns is a temperature.
            if (column >= 0
                    && !Double.isNaN(Numerals.read(sample(column)))
                    && (column == 0 || !headings.get(column).name().equals("T"))) {
                return column;
            }
        }
        return dated >= 0
                ? dated
                : IntStream.range(0, headings.size())
                        .filter(this::isTimeLike)
                        .findFirst()
                        .orElse(
                                headings.size() > 2
                                                && headings.get(0).text().isEmpty()
                                                && sample(0).matches("[01]")
                                        ? 1
                                        : 0);
    }

    private double[] read(double start) {
        String sample = sample(timeColumn);
        TimeName name = TimeName.of(headings.get(timeColumn).text()).orElse(TimeName.LETTER);
        if (Dates.isDate(sample) || (Double.isNaN(Numerals.read(sample)) && name == TimeName.DATE)) {
            if (name != TimeName.MONTH && name != TimeName.DATE) {
                written().checkSeasons();
            }
            scale = Scale.DATES;
            return withTimesOfDay(written()
                    .read(Double.isNaN(start) ? 1950 : Dates.date(start).getYear() - 20));
        }
        double[] numbers = new double[end];
        boolean calendar = !Double.isNaN(start);
        if (name == TimeName.MONTH
                && named(TimeName.YEAR) < 0
                && named(TimeName.DAY) < 0
                && rows().allMatch(row -> month(row) > 0)) {
            scale = calendar ? Scale.DATES : Scale.CLOCK;
            rows().forEach(row ->
                    numbers[row] = calendar ? Dates.of(Dates.date(start).getYear(), month(row), 1) : month(row) - 1);
            return numbers;
        }
        rows().forEach(row -> numbers[row] = sheet.number(row, timeColumn));
        if (dialect.dates().startsWith("excel")
                || (name == TimeName.DATE && calendar && within(numbers, 10_000, 80_000))) {
            scale = Scale.DATES;
            rows().forEach(row ->
                    numbers[row] = Dates.serial(numbers[row], dialect.dates().equals("excel1904")));
        } else if ((name == TimeName.DATE || dialect.dates().equals("ymd"))
                && within(numbers, 1000_01_01, 2999_12_31)) {
            scale = Scale.DATES;
            rows().filter(row -> !Double.isNaN(numbers[row]))
                    .forEach(row -> numbers[row] = existing(
                            row,
                            Dates.of(
                                    (int) numbers[row] / 10_000,
                                    (int) numbers[row] / 100 % 100,
                                    (int) numbers[row] % 100)));
        } else if ((name == TimeName.MONTH || name == TimeName.DATE) && calendar && within(numbers, 1700_01, 2200_12)) {
            scale = Scale.DATES;
            rows().filter(row -> !Double.isNaN(numbers[row]))
                    .forEach(row -> numbers[row] =
                            existing(row, Dates.of((int) numbers[row] / 100, (int) numbers[row] % 100, 1)));
        } else if ((name == TimeName.YEAR || (name == TimeName.DATE && calendar)) && within(numbers, 1000, 3000)) {
            scale = calendar ? Scale.YEARS : Scale.CLOCK;
            if (rows().allMatch(row -> !(numbers[row] % 1 > 0))) {
                addMonthsAndDays(numbers, calendar);
            }
        }
        return scale == Scale.DATES ? withTimesOfDay(numbers) : numbers;
    }

    /** The number of the month that a row names in words, or less than 1. */
    private int month(int row) {
        return Dates.month(sheet.text(row, timeColumn).replace(".", "").toLowerCase(Locale.ROOT));
    }

    private boolean within(double[] numbers, double low, double high) {
        return rows().noneMatch(row -> numbers[row] < low || numbers[row] > high);
    }

    /** Years may have their months and days in columns of their own. A day with no month is the day of the year. */
    private void addMonthsAndDays(double[] years, boolean calendar) {
        int months = named(TimeName.MONTH);
        int days = named(TimeName.DAY);
        int hours = days < 0 ? -1 : named(TimeName.HOUR);
        if (months < 0 && days < 0) {
            return;
        }
        IntStream.of(months, days, hours).filter(column -> column >= 0).forEach(timeColumns::add);
        scale = calendar ? Scale.DATES : Scale.CLOCK;
        rows().filter(row -> !Double.isNaN(years[row])).forEach(row -> {
            String month = months < 0 ? "1" : sheet.text(row, months);
            double day = days < 0 ? 1 : sheet.number(row, days);
            double date = existing(
                    row,
                    months < 0
                            ? Dates.of((int) years[row], 1, 1)
                                    + (day >= 1 && day < 367 ? day - 1 : Double.NaN) * Dates.DAY
                            : Dates.read((int) years[row] + "-" + month + "-" + (int) day, Dates.Order.YMD, 0)
                                    + day % 1 * Dates.DAY);
            date += hours < 0 ? 0 : 3600 * sheet.number(row, hours);
            LocalDate plain = Dates.date(date);
            years[row] = calendar
                    ? date
                    : days < 0 ? plain.getYear() + (plain.getMonthValue() - 1) / 12.0 : Dates.decimalYear(date);
        });
    }

    private double existing(int row, double date) {
        if (Double.isNaN(date)) {
            throw timeColumns.size() > 1
                    ? written().fault(row, "The year, month and day of this row make no date.")
                    : written().noDate(row);
        }
        return date;
    }

    private DateColumn written() {
        return new DateColumn(sheet, timeColumn, measured, dialect);
    }

    private double[] withTimesOfDay(double[] dates) {
        for (int column : others()) {
            if (!Double.isNaN(Dates.timeOfDay(sample(column)))
                    && (isTimeLike(column) || column == timeColumn + 1)
                    && rows().noneMatch(row -> Math.abs(dates[row] % Dates.DAY) > 0)) {
                timeColumns.add(column);
                rows().forEach(row -> dates[row] += Dates.timeOfDay(sheet.text(row, column)));
                break;
            }
        }
        return dates;
    }
}
