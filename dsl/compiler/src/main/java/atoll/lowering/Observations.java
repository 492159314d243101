package atoll.lowering;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.grammar.ast.OptionSpec;
import atoll.model.Coverage;
import atoll.model.Model;
import atoll.study.DataOptions;
import atoll.study.Observed;
import atoll.study.Option;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.StudyCodes;
import atoll.syntax.Spelling;
import atoll.table.Dialect;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TableCodes;
import atoll.table.TimedTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the table that a study's {@code data} names. A wide table has a column for each quantity; a long one, a column of names. */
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
    private final Map<List<String>, Gathered> gathered = new LinkedHashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final Set<String> unmatched = new LinkedHashSet<>();

    /** Each column of values, with the rows that were read from it. */
    private final List<Map.Entry<Integer, int[]>> read = new ArrayList<>();

    /** The doubts about units, which all stand at one place and so make one warning. */
    private final Set<Diagnostic> doubts = new LinkedHashSet<>();

    private record Gathered(Quantity quantity, String column, List<Observed.Point> points) {}

    Observations(StudyScope scope, Map<String, OptionSpec> specs, Options options) {
        this.scope = scope;
        this.specs = specs;
        this.options = options;
        blame = options.span(DataOptions.DATA, Span.NONE);
    }

    /** Reports a fault in a table. One that stands in the data's file is also marked where the model names that file. */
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
        RowChoice choice = RowChoice.of(whole, specs.get(DataOptions.WHERE.name()));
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
        TableDoubts passed = new TableDoubts(table, dialect, blame);
        read.forEach(cells -> passed.read(cells.getKey(), cells.getValue()));
        passed.report(scope.context.problems());
        account(table);
        checkTimes(table);
        doubts.stream().findFirst().ifPresent(first -> scope.context
                .problems()
                .add(first.withMessage(
                        doubts.stream().limit(10).map(Diagnostic::message).collect(joining(" ")))));
        boolean weighted = options.has(DataOptions.WEIGHTS) || options.has(DataOptions.SD);
        return Optional.of(gathered.values().stream()
                .sorted(Comparator.comparingInt(each -> matches.rank(each.quantity())))
                .map(each -> new Observed(
                        each.quantity(),
                        each.column(),
                        each.points().stream()
                                .sorted(Comparator.comparingDouble(Observed.Point::time)
                                        .thenComparingDouble(Observed.Point::value)
                                        .thenComparingDouble(Observed.Point::weight))
                                .toList(),
                        weighted))
                .toList());
    }

    private void checkTimes(TimedTable table) {
        table.finerTime()
                .filter(column -> !used.contains(column) && !options.has(DataOptions.TIME))
                .ifPresent(
                        column -> scope.context
                                .problems()
                                .add(
                                        DataCodes.TIME_IN_DOUBT,
                                        blame,
                                        "The times are read from '"
                                                + table.headings()
                                                        .get(table.timeColumn())
                                                        .text() + "' alone, so rows that differ only in '"
                                                + table.headings().get(column).text()
                                                + "' are taken to be at one time.",
                                        "Join the two into one column of times or dates. If this is what you mean, name the column with 'time'."));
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
        return words.stream()
                .filter(column -> table.rows()
                        .mapToObj(row -> table.sheet().text(row, column))
                        .distinct()
                        .limit(10_000)
                        .map(Heading::of)
                        .anyMatch(matches::knows))
                .min(Comparator.comparing(column -> !is(NAMES, table, column)))
                .or(() -> words.stream()
                        .filter(column -> is(NAMES, table, column)
                                && table.others().stream()
                                        .map(table.headings()::get)
                                        .noneMatch(matches::knows))
                        .findFirst())
                .orElse(-1);
    }

    private void readWide(TimedTable table, Matches matches, IntToDoubleFunction clock) {
        Map<Heading, List<Matches.Match>> found =
                matches.among(table.others().stream().map(table.headings()::get).toList(), table, "column", blame);
        for (int column : table.others()) {
            for (Matches.Match match : found.getOrDefault(table.headings().get(column), List.of())) {
                used.add(column);
                gather(
                        table,
                        clock,
                        match,
                        column,
                        weights(table, match.heading().name()),
                        table.rows().toArray());
            }
        }
    }

    private void readLong(TimedTable table, Matches matches, IntToDoubleFunction clock, int names) {
        Sheet sheet = table.sheet();
        int weights = weights(table, "");
        int units = ColumnUnits.column(table).orElse(-1);
        used.addAll(List.of(names, units));
        List<Integer> numeric = table.others().stream()
                .filter(column -> !used.contains(column)
                        && !sheet.isRemarks(column)
                        && !table.isTimeLike(column)
                        && !is(BOOKKEEPING, table, column))
                .toList();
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
            if (!found.containsKey(Heading.of(key.get(0)))) {
                unmatched.add(key.get(0));
            }
            for (Matches.Match match : found.getOrDefault(Heading.of(key.get(0)), List.of())) {
                Heading name = match.heading();
                String unit = !key.get(1).isEmpty()
                        ? key.get(1)
                        : !name.unit().isEmpty()
                                ? name.unit()
                                : table.headings().get(column).unit();
                gather(
                        table,
                        clock,
                        new Matches.Match(match.quantity(), new Heading(name.text(), name.name(), unit)),
                        column,
                        weights,
                        own.stream().mapToInt(row -> row).toArray());
            }
        });
    }

    /** The column of weights or deviations: a quantity's own, such as "prey sd", or else the one that all share; or -1. */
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

    private void gather(
            TimedTable table, IntToDoubleFunction clock, Matches.Match match, int column, int weights, int[] rows) {
        Sheet sheet = table.sheet();
        read.add(Map.entry(column, rows));
        Quantity quantity = match.quantity();
        boolean shares =
                IntStream.of(rows).anyMatch(row -> sheet.text(row, column).endsWith("%"));
        // A value that is declared as 50% is a share, though it has no unit.
        boolean percent = !shares
                && match.heading().unit().equals("%")
                && quantity.unit().isNone()
                && quantity.value() instanceof Ref ref
                && scope.model.symbol(ref).formula().matches("[\\d.]+ ?%");
        ColumnUnits units = percent
                ? new ColumnUnits(0.01, 0)
                : ColumnUnits.of(
                        scope.context, match.heading(), shares, quantity.name(), quantity.unit(), blame, doubts::add);
        boolean deviations = options.has(DataOptions.SD);
        Heading spread = deviations ? table.headings().get(weights) : match.heading();
        double scale = !deviations
                        || percent
                        || spread.unit().isEmpty()
                        || spread.fit(match.heading().name() + " " + options.word(DataOptions.SD)) > 3
                ? units.factor()
                : ColumnUnits.of(scope.context, spread, shares, quantity.name(), quantity.unit(), blame, doubts::add)
                        .factor();
        GapCodes.find(sheet, column, rows, row -> sheet.number(row, column), blame)
                .ifPresent(scope.context.problems()::add);
        List<Observed.Point> points = new ArrayList<>();
        for (int row : rows) {
            double value = sheet.number(row, column);
            double given = weights < 0 || Double.isNaN(value) ? 1 : sheet.number(row, weights);
            if (!(given > 0) && (deviations || given != 0)) {
                throw new Fault(
                        DataCodes.BAD_WEIGHT,
                        sheet.span(row, weights),
                        sheet.describe(row, weights) + " cannot be "
                                + (deviations ? "a standard deviation." : "a weight."),
                        deviations
                                ? "Each value needs one above 0."
                                : "Each value needs one above 0, or 0 to leave it out.");
            }
            if (!Double.isNaN(value) && given > 0) {
                points.add(new Observed.Point(
                        clock.applyAsDouble(row) + 0.0,
                        units.apply(value),
                        deviations ? 1 / Math.pow(given * scale, 2) : given,
                        sheet.line(row)));
            }
        }
        if (points.isEmpty()) {
            unmatched.add(match.heading().text());
        } else {
            // Two indices of one quantity are no replicates, since each has a scale of its own.
            boolean index = options.given().get("relative") instanceof OptionValue.Quantities relative
                    && relative.quantities().stream()
                            .anyMatch(each -> each.name().equals(quantity.name()));
            gathered.computeIfAbsent(
                            List.of(
                                    quantity.name(),
                                    index ? Heading.key(match.heading().name()) : ""),
                            key -> new Gathered(quantity, match.heading().text(), new ArrayList<>()))
                    .points()
                    .addAll(points);
        }
    }

    /** Says what was left out. Remarks, replicates' numbers and the model's drivers need no word. */
    private void account(TimedTable table) {
        Model model = scope.model;
        Set<String> drivers = Coverage.of(model, model.refs(Ref.Kind.DEFINITION)).series().stream()
                .map(series -> series.source().column())
                .collect(Collectors.toSet());
        List<Integer> unused = table.others().stream()
                .filter(column ->
                        !used.contains(column) && !table.isTimeLike(column) && !is(BOOKKEEPING, table, column))
                .filter(column -> !drivers.contains(table.headings().get(column).text()))
                .toList();
        unused.forEach(column -> unmatched.add(table.headings().get(column).text()));
        List<String> own =
                model.shown().stream().map(ref -> model.symbol(ref).name()).toList();
        String first = unmatched.stream().findFirst().orElse("Hares");
        String meant = Misspelling.nearest(Heading.of(first).name(), own)
                .or(() -> own.stream()
                        .filter(name -> gathered.keySet().stream()
                                .noneMatch(key -> key.get(0).equals(name)))
                        .findFirst())
                .orElse("prey");
        String how = "say what it measures, as in: match = (" + meant + " = " + Spelling.quoted(first) + ")";
        if (gathered.isEmpty()) {
            throw new Fault(
                    DataCodes.NOTHING_MATCHES,
                    blame,
                    "Nothing in '" + table.sheet().file() + "' gives values for a compartment or an output. It has "
                            + (unmatched.isEmpty() ? "only times" : Words.quoted(unmatched, "and"))
                            + ", and the model has " + Words.quoted(own, "and") + ".",
                    "Rename a column, or " + how);
        } else if (!unmatched.isEmpty()) {
            Diagnostic warning = new Diagnostic(
                    DataCodes.LEFT_OUT,
                    blame,
                    Words.quoted(unmatched, "and") + " in '"
                            + table.sheet().file() + "' "
                            + (unmatched.size() == 1
                                    ? "gives no values for a compartment or an output, and is"
                                    : "give no values for a compartment or an output, and are")
                            + " left out.",
                    "To use one, " + how + ". For a column of weights or deviations, use 'weights' or 'sd'.");
            scope.context.problems().add(RowChoice.pooled(warning, table, unused));
        }
    }
}
