package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.grammar.ast.OptionSpec;
import atoll.study.DataOptions;
import atoll.study.Observed;
import atoll.study.Option;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.StudyCodes;
import atoll.table.Dialect;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TableCodes;
import atoll.table.TimedTable;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the table that a study's {@code data} names. A wide table has a column for each quantity; a long one, a column
 * of names.
 */
final class Observations {
    private static final Pattern NAMES = Pattern.compile(
            "names?|variables?|var|species|groups?|series|compartments?|taxon|quantity|state|output|key|observable|art|espèce");
    private static final Pattern VALUES = Pattern.compile(
            "values?|val|counts?|abundance|biomass|density|observed|obs|observations?|measurements?|measured|amount|number|n|y|result|wert|valeur|valor|anzahl");
    private static final Pattern BOOKKEEPING =
            Pattern.compile("rep(licate)?s?|id|row|sample|notes?|comments?|remarks?");

    private final StudyScope scope;
    private final Map<String, OptionSpec> specs;
    private final Options options;
    private final Span blame;
    private final Set<Integer> used = new HashSet<>();
    private final Leftovers left;
    private final Measurements measurements;

    /** The columns that say which element a row is about. */
    private final Set<Integer> keys = new LinkedHashSet<>();

    /**
     * Some rows of a column of values.
     *
     * @param weights their column of weights, or -1
     * @param unit the one that the rows state, or empty
     * @param usual the unit if neither they nor their name state one
     */
    private record Cells(int column, int weights, int[] rows, String unit, String usual) {
        Matches.Match match(Quantity quantity, Heading name) {
            String meant = !unit.isEmpty() ? unit : !name.unit().isEmpty() ? name.unit() : usual;
            return new Matches.Match(quantity, new Heading(name.text(), name.name(), meant));
        }
    }

    Observations(StudyScope scope, Map<String, OptionSpec> specs, Options options) {
        this.scope = scope;
        this.specs = specs;
        this.options = options;
        blame = options.span(DataOptions.DATA, Span.NONE);
        left = new Leftovers(scope, blame);
        measurements = new Measurements(scope, options, blame, left);
    }

    /**
     * Reports a fault in a table. One that stands in the data's file is also marked where the model names that file.
     */
    static void report(Diagnostic fault, Span named, Context context) {
        Span span = fault.span();
        boolean inData = context.unitReader.files().data().paths().stream()
                .anyMatch(path -> path.toString().equals(span.file()));
        boolean byFlag = context.unitReader.files().text(named.file()).isEmpty();
        context.problems()
                .add(
                        !inData || byFlag
                                ? fault
                                : new Diagnostic(
                                        fault.code(),
                                        named,
                                        span.file() + ":" + span.line() + ":" + span.column() + ": " + fault.message(),
                                        fault.advice()));
    }

    /** Nothing if there is no data, or it has an error. */
    Optional<OptionValue> read() {
        try {
            if (options.has(DataOptions.DATA)) {
                return observed()
                        .map(observed -> new OptionValue.Data(options.word(DataOptions.DATA), observed, blame));
            }
            DataOptions.ALL.stream().filter(options::has).findFirst().ifPresent(option -> scope.context
                    .problems()
                    .add(
                            StudyCodes.MISSING_OPTION,
                            options.span(option, blame),
                            "'" + option.name() + "' says how to read the data, but the study has none.",
                            "Name the file, as in: data = \"counts.csv\""));
        } catch (Fault fault) {
            report(fault.diagnostic(), blame, scope.context);
        }
        return Optional.empty();
    }

    private Optional<List<Observed>> observed() {
        if (options.has(DataOptions.WEIGHTS) && options.has(DataOptions.SD)) {
            throw new Fault(
                    DataCodes.BAD_WEIGHT,
                    options.span(DataOptions.SD, blame),
                    "'weights' and 'sd' both say how much each value counts.",
                    "Keep one of the two.");
        }
        int errors = scope.context.problems().errors();
        Matches matches = new Matches(scope, specs.get(DataOptions.MATCH.name()));
        Calendar calendar = new Calendar(scope.context);
        Dialect dialect = new Dialect(
                options.word(DataOptions.SHEET),
                options.word(DataOptions.DECIMAL),
                options.word(DataOptions.DATES),
                options.word(DataOptions.TIME),
                " = ");
        TimedTable whole = scope.context
                .unitReader
                .files()
                .data()
                .table(
                        Path.of(options.word(DataOptions.DATA)),
                        dialect,
                        calendar.start(),
                        blame,
                        options.span(DataOptions.TIME, blame));
        if (errors != scope.context.problems().errors()) {
            return Optional.empty();
        }
        OptionSpec where = specs.get(DataOptions.WHERE.name());
        RowChoice choice =
                RowChoice.of(whole, where == null ? null : where.getValues().get(0));
        TimedTable table = choice.table();
        if (!options.has(DataOptions.TIME)
                && !table.isTimeLike(table.timeColumn())
                && !table.headings().get(table.timeColumn()).name().equals("t")
                && matches.knows(table.headings().get(table.timeColumn()))) {
            throw new Fault(
                    TableCodes.NO_COLUMN,
                    blame,
                    "No column of '" + table.sheet().file()
                            + "' is named like a time, and the first holds measurements.",
                    "Name the column of times, as in: time = \"visit\"");
        }
        IntToDoubleFunction clock = calendar.times(table, blame);
        int names = namesColumn(table, matches);
        // A column of numbered sites must not pass for the values.
        used.addAll(choice.columns());
        if (names < 0) {
            readWide(table, matches, clock);
        } else {
            readLong(table, matches, clock, names);
        }
        measurements.reportCells(table, dialect);
        account(table, matches);
        measurements.reportUnits();
        return Optional.of(measurements.observed(matches));
    }

    /** Remarks and replicates' numbers need no word. */
    private void account(TimedTable table, Matches matches) {
        left.report(
                table,
                matches,
                table.others().stream()
                        .filter(column ->
                                !used.contains(column) && !table.isTimeLike(column) && !is(BOOKKEEPING, table, column))
                        .toList(),
                measurements.names());
        table.finerTime()
                .filter(column -> !used.contains(column) && !options.has(DataOptions.TIME))
                .ifPresent(column -> left.finerTime(table, column));
    }

    private static boolean is(Pattern spellings, TimedTable table, int column) {
        return spellings
                .matcher(Heading.key(table.headings().get(column).name()))
                .matches();
    }

    /** The column of words that names what each row measures, or -1 in a wide table. */
    private static int namesColumn(TimedTable table, Matches matches) {
        List<Integer> words = table.others().stream()
                .filter(column -> table.sheet().isRemarks(column))
                .toList();
        Predicate<Heading> indexed = name -> !matches.families(name).isEmpty();
        return words.stream()
                .filter(column -> names(table, column).limit(10_000).anyMatch(matches::knows))
                .min(Comparator.comparing(column -> !is(NAMES, table, column)))
                .or(() -> words.stream()
                        .filter(column -> table.others().stream()
                                .map(table.headings()::get)
                                .noneMatch(name -> matches.knows(name) || indexed.test(name)))
                        .filter(column -> is(NAMES, table, column)
                                || names(table, column).limit(10_000).anyMatch(indexed))
                        .min(Comparator.comparing(
                                column -> names(table, column).limit(10_000).noneMatch(indexed))))
                .orElse(-1);
    }

    private static Stream<Heading> names(TimedTable table, int column) {
        return table.rows()
                .mapToObj(row -> table.sheet().text(row, column))
                .distinct()
                .map(Heading::of);
    }

    private void readWide(TimedTable table, Matches matches, IntToDoubleFunction clock) {
        List<Heading> headings =
                table.others().stream().map(table.headings()::get).toList();
        Map<Heading, List<Matches.Placed>> placed = place(matches.place(headings, table, "column", -1));
        Map<Heading, List<Matches.Match>> found = matches.among(headings, table, "column", blame);
        Map<Integer, Integer> weights = new LinkedHashMap<>();
        for (int column : table.others()) {
            Heading heading = table.headings().get(column);
            if (found.containsKey(heading) || placed.containsKey(heading)) {
                used.add(column);
                weights.put(
                        column,
                        weights(
                                table,
                                found.containsKey(heading)
                                        ? found.get(heading).get(0).heading().name()
                                        : heading.name()));
            }
        }
        int units =
                weights.size() == 1 ? units(table, weights.keySet().iterator().next()) : -1;
        weights.forEach((column, weight) -> {
            Heading heading = table.headings().get(column);
            byCell(
                            table.rows().toArray(),
                            row -> units < 0 || table.sheet().isGap(row, column)
                                    ? ""
                                    : table.sheet().text(row, units))
                    .forEach((unit, rows) -> {
                        Cells cells = new Cells(column, weight, rows, unit, "");
                        if (units < 0
                                || IntStream.of(rows)
                                        .anyMatch(row -> !table.sheet().isGap(row, column))) {
                            gather(table, clock, found.getOrDefault(heading, List.of()), cells);
                            gather(table, clock, matches, heading, placed.getOrDefault(heading, List.of()), cells);
                        }
                    });
        });
    }

    /**
     * The column that gives the units of the only measured one, or -1. One headed "unit" may also hold sampling units.
     */
    private int units(TimedTable table, int measured) {
        Sheet sheet = table.sheet();
        Optional<Integer> units = ColumnUnits.column(table)
                .filter(column -> sheet.isRemarks(column) && !keys.contains(column))
                .filter(column -> column == measured + 1 || numeric(table).isEmpty())
                .filter(column -> table.rows()
                        .filter(row -> !sheet.isGap(row, measured))
                        .mapToObj(row -> sheet.text(row, column))
                        .distinct()
                        .allMatch(cell -> cell.isEmpty() || ColumnUnits.isUnit(scope.context, cell)));
        units.ifPresent(used::add);
        return units.orElse(-1);
    }

    /** The columns of numbers that have no use yet. */
    private List<Integer> numeric(TimedTable table) {
        return table.others().stream()
                .filter(column -> !used.contains(column)
                        && !table.sheet().isRemarks(column)
                        && !table.isTimeLike(column)
                        && !is(BOOKKEEPING, table, column))
                .toList();
    }

    private Map<Heading, List<Matches.Placed>> place(Map<Heading, List<Matches.Placed>> placed) {
        placed.values()
                .forEach(all -> all.forEach(each -> keys.addAll(each.elements().columns())));
        used.addAll(keys);
        return placed;
    }

    private static Map<String, int[]> byCell(int[] rows, IntFunction<String> cell) {
        Map<String, IntStream.Builder> sorted = new LinkedHashMap<>();
        IntStream.of(rows).forEach(row -> sorted.computeIfAbsent(cell.apply(row), any -> IntStream.builder())
                .add(row));
        Map<String, int[]> classes = new LinkedHashMap<>();
        sorted.forEach((key, own) -> classes.put(key, own.build().toArray()));
        return classes;
    }

    private void readLong(TimedTable table, Matches matches, IntToDoubleFunction clock, int names) {
        Sheet sheet = table.sheet();
        int weights = weights(table, "");
        int units = ColumnUnits.column(table).orElse(-1);
        used.addAll(List.of(names, units));
        Map<Heading, List<Matches.Placed>> placed =
                place(matches.place(names(table, names).toList(), table, "name", names));
        List<Integer> numeric = numeric(table);
        List<Integer> named =
                numeric.stream().filter(column -> is(VALUES, table, column)).toList();
        List<Integer> plain = named.stream()
                .filter(column ->
                        Heading.key(table.headings().get(column).name()).startsWith("val"))
                .toList();
        List<Integer> values = !plain.isEmpty() ? plain : !named.isEmpty() ? named : numeric;
        if (values.size() != 1) {
            throw new Fault(
                    TableCodes.NO_COLUMN,
                    blame,
                    "'" + sheet.file() + "' names what is measured in its column '"
                            + table.headings().get(names).text()
                            + "', but it is not clear which column holds the values.",
                    "Head that column 'value'.");
        }
        int column = values.get(0);
        used.add(column);
        Map<List<String>, List<Integer>> rows = table.rows()
                .filter(row -> !sheet.isGap(row, column))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> List.of(sheet.text(row, names), sheet.text(row, units)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<Heading, List<Matches.Match>> found = matches.among(
                rows.keySet().stream().map(key -> Heading.of(key.get(0))).toList(), table, "name", blame);
        rows.forEach((key, own) -> {
            Heading name = Heading.of(key.get(0));
            if (!found.containsKey(name) && !placed.containsKey(name)) {
                left.name(key.get(0));
            }
            Cells cells = new Cells(
                    column,
                    weights,
                    own.stream().mapToInt(row -> row).toArray(),
                    key.get(1),
                    table.headings().get(column).unit());
            gather(table, clock, found.getOrDefault(name, List.of()), cells);
            gather(table, clock, matches, name, placed.getOrDefault(name, List.of()), cells);
        });
    }

    private void gather(TimedTable table, IntToDoubleFunction clock, List<Matches.Match> found, Cells cells) {
        for (Matches.Match match : found) {
            measurements.add(
                    table,
                    clock,
                    cells.match(match.quantity(), match.heading()),
                    cells.column(),
                    cells.weights(),
                    cells.rows());
            left.pool(match.quantity(), table, cells.column(), cells.rows(), keys);
        }
    }

    /** Shares some cells out among the elements of indexed names. */
    private void gather(
            TimedTable table,
            IntToDoubleFunction clock,
            Matches matches,
            Heading name,
            List<Matches.Placed> placed,
            Cells cells) {
        for (Matches.Placed each : placed) {
            int[] filled = IntStream.of(cells.rows())
                    .filter(row -> !table.sheet().isGap(row, cells.column()))
                    .toArray();
            byCell(filled, each.elements()::of).forEach((index, rows) -> matches.element(each.family(), index)
                    .map(quantity -> cells.match(quantity, new Heading(name.name() + index, name.name(), name.unit())))
                    .ifPresentOrElse(
                            match -> measurements.add(table, clock, match, cells.column(), cells.weights(), rows),
                            () -> left.name(name.name() + index)));
        }
    }

    /**
     * The column of weights or deviations: a quantity's own, such as "prey sd", or else the one that all share; or -1.
     */
    private int weights(TimedTable table, String measured) {
        Option option = options.has(DataOptions.SD) ? DataOptions.SD : DataOptions.WEIGHTS;
        if (!options.has(option)) {
            return -1;
        }
        String name = options.word(option);
        String own = Stream.of(measured + " " + name, name + " " + measured)
                .filter(each -> !measured.isEmpty() && !table.find(each).isEmpty())
                .findFirst()
                .orElse(name);
        int column = table.column(own, options.span(option, blame));
        used.add(column);
        return column;
    }
}
