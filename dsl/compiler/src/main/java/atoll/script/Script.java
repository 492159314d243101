package atoll.script;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.model.Model;
import atoll.naming.Alphabet;
import atoll.table.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a program that simulates a model and prints the same table as {@code atoll simulate}. */
public final class Script {
    private final Model model;
    private final Dialect dialect;
    private final Functions functions;

    private Script(Model model, Dialect dialect) {
        this.model = model;
        this.dialect = dialect;
        functions = new Functions(model, dialect);
    }

    public static String write(Model model, Pace pace, Dialect dialect) {
        return new Script(model, dialect).write(pace);
    }

    private String write(Pace pace) {
        List<String> own = new ArrayList<>();
        own.add("# The parameters and the initial values. Those in 'given' replace their declarations.\n"
                + functions.setup());
        List<String> rates = model.rates().isEmpty()
                ? List.of("0")
                : model.rates().stream().map(functions::number).toList();
        own.add("# The rates of change, in the order of COMPARTMENTS.\n"
                + functions.of("rates", model.rates(), dialect.vector(rates)));
        List<Ref> shown = model.shown();
        own.add("# A row of the results.\n"
                + functions.of(
                        "outputs",
                        shown,
                        dialect.vector(
                                Stream.concat(Stream.of("time"), shown.stream().map(functions::number))
                                        .toList())));
        List<String> events = EventList.of(functions);
        List<String> delays = delays();
        boolean plain = model.events().isEmpty() && functions.formulas.delays().isEmpty();
        List<String> parts = new ArrayList<>(List.of(heading() + "\n\n"
                + dialect.fixed("opening").strip() + "\n" + imports(plain) + "\n" + constants(pace, plain)));
        parts.addAll(own);
        if (!plain) {
            parts.addAll(events);
            parts.addAll(delays);
        }
        if (!functions.formulas.series().isEmpty()) {
            parts.add(dialect.fixed("series"));
            functions.formulas.series().forEach((series, name) -> parts.add(series(series, name)));
        }
        parts.add(dialect.fixed(plain ? "smooth" : "events"));
        parts.add(dialect.fixed("closing"));
        return parts.stream().map(String::stripTrailing).collect(joining(dialect.either("\n\n", "\n\n\n"), "", "\n"));
    }

    private String imports(boolean plain) {
        return dialect.either(
                "",
                "from scipy.integrate import " + (plain ? "solve_ivp" : "LSODA") + "\n"
                        + (functions.formulas.usesGamma() ? "from scipy.special import gamma\n" : ""));
    }

    private String heading() {
        // Python reads an encoding from a comment in the first two lines, so these hold nothing of the user's.
        List<String> lines = new ArrayList<>(List.of(
                "Written by Atoll, for " + dialect.either("R with deSolve", "Python with SciPy")
                        + ". Run it to print the results as CSV, or call",
                dialect.either(
                                "run_model(given = list(name = value), until = 50)",
                                "run_model(given=dict(name=value), until=50)")
                        + " from your own code.",
                "",
                "The model " + model.name()
                        + (model.timeUnit().isNone()
                                ? "."
                                : ", with time in [" + model.timeUnit().typed() + "].")));
        model.heading().description().lines().forEach(lines::add);
        if (model.calibration().isPresent()) {
            lines.add(
                    "The web's balance is written as numbers, so changing one of its inputs here does not balance it again.");
        }
        return lines.stream().map(line -> ("# " + Alphabet.line(line)).strip()).collect(joining("\n"));
    }

    private String constants(Pace pace, boolean plain) {
        String header = Stream.concat(Stream.of("time"), model.shown().stream().map(ref -> model.symbol(ref)
                        .name()))
                .map(name -> dialect.quoted(Csv.inert(name)))
                .collect(Collectors.collectingAndThen(Collectors.toList(), dialect::vector));
        return Stream.of(
                        dialect.assign("START", dialect.number(pace.from())),
                        dialect.assign("UNTIL", dialect.number(pace.until())),
                        dialect.assign("EVERY", dialect.number(pace.every())),
                        dialect.assign("RTOL", "1e-11"),
                        dialect.assign(
                                "ATOL",
                                dialect.vector(pace.tolerances().stream()
                                        .map(each -> Words.number(each, 1))
                                        .toList())),
                        dialect.assign("MAX_STEP", Words.number(pace.longestStep(), 2))
                                + "  # The solver can miss a change that is briefer than this.",
                        dialect.assign("COMPARTMENTS", quoted(model.refs(Ref.Kind.COMPARTMENT))),
                        plain
                                ? ""
                                : dialect.assign("SNAPSHOTS", quoted(model.snapshots()))
                                        + "  # Parameters that keep their first values after an event.",
                        dialect.assign("HEADER", header))
                .filter(line -> !line.isEmpty())
                .collect(joining("\n"));
    }

    private String quoted(List<Ref> refs) {
        return dialect.vector(refs.stream()
                .map(ref -> dialect.quoted(functions.names.of(ref)))
                .toList());
    }

    /** A function for each delayed value, which may meet further delays, and one for all the lags. */
    private List<String> delays() {
        List<String> parts = new ArrayList<>();
        List<Expr> lags = new ArrayList<>();
        while (lags.size() < functions.formulas.delays().size()) {
            for (Map.Entry<Expr.Delay, String> each : functions.formulas.delays().entrySet().stream()
                    .skip(lags.size())
                    .map(Map.Entry::copyOf)
                    .toList()) {
                Expr value = each.getKey().value();
                parts.add(functions.of(each.getValue(), List.of(value), functions.number(value)));
                lags.add(each.getKey().lag());
            }
        }
        parts.add(functions.of(
                "lags",
                lags,
                dialect.vector(lags.stream().map(functions::number).distinct().toList())));
        return parts;
    }

    private String series(Series series, String name) {
        Function<IntToDoubleFunction, String> column = cell -> dialect.vector(IntStream.range(0, series.rows())
                .mapToDouble(cell)
                .mapToObj(dialect::number)
                .toList());
        String ends = series.repeats() ? "repeat" : series.isEndless() ? "hold" : "stop";
        return "# "
                + Alphabet.line("The column '" + series.source().column() + "' of "
                        + Path.of(series.source().file()).getFileName() + ".")
                + "\n"
                + dialect.assign(
                        name,
                        "series(" + column.apply(series::time) + ", " + column.apply(series::value) + ", "
                                + dialect.quoted(series.shape().name().toLowerCase(Locale.ROOT)) + ", "
                                + dialect.quoted(ends)
                                + (series.isEndless() ? "" : ", " + dialect.number(series.grace())) + ")");
    }
}
