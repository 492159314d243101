package atoll.script;

import static java.util.stream.Collectors.joining;

import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Infix;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.naming.Identifiers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model's expressions in a script's language. It notes the delays and series that they use. */
final class Formulas extends Infix {
    /** The parsers of both languages recurse on each operator of a sum. */
    private static final int LONGEST_SUM = 40;

    private final Dialect dialect;
    private final Identifiers names;
    private final Map<Expr.Delay, String> delays = new LinkedHashMap<>();
    private final Map<Series, String> series = new LinkedHashMap<>();
    private boolean atStart;
    private boolean usesGamma;

    Formulas(Dialect dialect, Identifiers names) {
        this.dialect = dialect;
        this.names = names;
    }

    /** The function that gives each delay's value, in the order met. */
    Map<Expr.Delay, String> delays() {
        return delays;
    }

    Map<Series, String> series() {
        return series;
    }

    boolean usesGamma() {
        return usesGamma;
    }

    /** An expression in the initial state, where a compartment is its initial value and a delay is the present. */
    String initially(Expr expr) {
        atStart = true;
        String text = number(expr).text();
        atStart = false;
        return text;
    }

    @Override
    protected Piece leaf(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return Piece.atom(dialect.number(constant.value()));
        } else if (expr instanceof Ref ref) {
            boolean field = ref.kind() == Ref.Kind.PARAMETER || (atStart && ref.kind() == Ref.Kind.COMPARTMENT);
            return Piece.atom(field ? dialect.field(names.of(ref)) : names.of(ref));
        } else if (expr instanceof Expr.Lookup lookup) {
            String name = series.computeIfAbsent(
                    lookup.series(), key -> names.claim(key.source().name() + "_at"));
            return Piece.atom(
                    name + "(" + number(lookup.at()).text() + (lookup.order() == 0 ? "" : ", " + lookup.order()) + ")");
        } else if (expr instanceof Expr.Delay delay) {
            return atStart
                    ? number(delay.value())
                    : Piece.atom("past("
                            + delays.computeIfAbsent(delay, key -> names.claim("delayed_" + (delays.size() + 1))) + ", "
                            + number(delay.lag()).text() + ", time, state, p)");
        }
        return Piece.atom("time");
    }

    @Override
    protected Piece call(String function, List<Expr> arguments) {
        List<Piece> pieces = arguments.stream().map(this::number).toList();
        String listed = pieces.stream().map(Piece::text).collect(joining(", "));
        String name =
                switch (function) {
                    case "ln" -> dialect.either("log", "np.log");
                    case "ceil" -> dialect.either("ceiling", "np.ceil");
                    case "min", "max" -> dialect.either(function, "np." + function + "imum");
                    case "factorial" -> dialect.either(function, "gamma");
                    case "abs" -> function;
                    default -> dialect.either(function, "np." + function.replaceFirst("^a", "arc"));
                };
        usesGamma |= name.equals("gamma");
        if (function.equals("mod")) {
            // The operators of both languages round otherwise, as in 1 % 0.1.
            return number(Algebra.remainder(arguments.get(0), arguments.get(1)));
        }
        return Piece.atom(
                name + "(" + (name.equals("gamma") ? "1 + " + atLeast(Rank.SUM, pieces.get(0)) : listed) + ")");
    }

    @Override
    protected Piece choice(Expr.Choice choice) {
        String test = condition(choice.condition()).text();
        String then = atLeast(Rank.OR, number(choice.then()));
        String otherwise = number(choice.otherwise()).text();
        return new Piece(
                dialect.either("if (" + test + ") " + then, then + " if " + test) + " else " + otherwise, Rank.CHOICE);
    }

    @Override
    protected Piece indicator(Piece condition) {
        return Piece.atom(dialect.either("as.numeric(", "np.float64(") + condition.text() + ")");
    }

    @Override
    protected Piece denial(Piece condition) {
        return new Piece(dialect.either("!", "not ") + brackets(condition.text()), Rank.AND);
    }

    @Override
    protected String sign(BinaryOp op) {
        return switch (op) {
            case POWER -> dialect.either("^", "**");
            case AND -> dialect.either(" && ", " and ");
            case OR -> dialect.either(" || ", " or ");
            default -> super.sign(op);
        };
    }

    @Override
    protected Piece sum(List<Piece> terms) {
        return terms.size() <= LONGEST_SUM
                ? super.sum(terms)
                : Piece.atom(
                        "sum(" + dialect.vector(terms.stream().map(Piece::text).toList()) + ")");
    }
}
