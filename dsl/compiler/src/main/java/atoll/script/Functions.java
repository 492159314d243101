package atoll.script;

import static java.util.stream.Collectors.joining;

import atoll.expression.Expr;
import atoll.expression.Infix;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.naming.Alphabet;
import atoll.naming.Identifiers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a script's functions of the model's state. Each first computes the named values that it needs. */
final class Functions {
    private static final String ARGUMENTS = "time, state, p";
    private static final Pattern CLOCK = Pattern.compile("\\btime\\b");

    final Model model;
    final Dialect dialect;
    final Identifiers names;
    final Formulas formulas;

    Functions(Model model, Dialect dialect) {
        this.model = model;
        this.dialect = dialect;
        names = new Identifiers(model, dialect.reserved(), false);
        formulas = new Formulas(dialect, names);
    }

    String number(Expr expr) {
        return formulas.number(expr).text();
    }

    /** A function whose result is written from some expressions. */
    String of(String name, List<? extends Expr> reads, String result) {
        return of(name, ARGUMENTS, reads, result);
    }

    String of(String name, String arguments, List<? extends Expr> reads, String result) {
        List<Ref> needed = Dependencies.ordered(model, reads);
        List<String> lines = new ArrayList<>();
        needed.stream()
                .filter(ref -> ref.kind() == Ref.Kind.COMPARTMENT)
                .sorted(Comparator.comparingInt(Ref::index))
                .forEach(ref -> lines.add(dialect.assign(names.of(ref), dialect.element(ref.index()))));
        needed.stream()
                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                .forEach(ref -> lines.add(
                        dialect.assign(names.of(ref), definition(ref, number(model.declared(ref)))) + remark(ref)));
        boolean timed = Stream.concat(lines.stream(), Stream.of(result)).anyMatch(CLOCK.asPredicate());
        if (dialect == Dialect.PYTHON && arguments.equals(ARGUMENTS) && timed) {
            lines.add(0, "time = np.float64(time)");
        }
        return dialect.function(name, arguments, lines, result);
    }

    private String definition(Ref ref, String text) {
        return model.declared(ref) instanceof Expr.Constant
                ? formulas.guarded(Infix.Piece.atom(text)).text()
                : text;
    }

    /** The function that gives the parameters and initial values, each from its declaration unless it is given. */
    String setup() {
        List<Ref> inputs = Stream.of(Ref.Kind.PARAMETER, Ref.Kind.COMPARTMENT)
                .flatMap(kind -> model.refs(kind).stream())
                .toList();
        List<String> lines = new ArrayList<>();
        for (Ref ref : Dependencies.ordered(model, inputs, any -> true)) {
            String name = names.of(ref);
            String value = formulas.initially(model.declared(ref));
            lines.add((ref.kind() == Ref.Kind.DEFINITION
                            ? dialect.assign(name, definition(ref, value))
                            : dialect.assign(
                                    dialect.field(name), "pick(given, " + dialect.quoted(name) + ", " + value + ")"))
                    + remark(ref));
        }
        lines.add(0, dialect.assign("p", dialect.either("list()", "SimpleNamespace()")));
        return dialect.function("setup", dialect.either("given, time = 0", "given, time=np.float64(0)"), lines, "p");
    }

    private String remark(Ref ref) {
        Symbol symbol = model.symbol(ref);
        String text = Stream.of(
                        symbol.name().equals(names.of(ref)) ? "" : symbol.name(),
                        symbol.unit().isNone() ? "" : "[" + symbol.unit().typed() + "]",
                        symbol.label())
                .filter(part -> !part.isEmpty())
                .collect(joining(" "));
        return text.isEmpty() ? "" : "  # " + Alphabet.line(text);
    }
}
