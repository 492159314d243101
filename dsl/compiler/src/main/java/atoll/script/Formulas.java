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
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A model's expressions in a script's language. It notes the delays and series that they use. */
final class Formulas extends Infix {
    /** The parsers of both languages recurse on each operator of a sum. */
    private static final int LONGEST_SUM = 40;

    private static final Pattern LITERAL = Pattern.compile("-?(\\d[\\d.]*(e[+-]?\\d+)?|np\\.inf|np\\.nan)");

    private final Dialect dialect;
    private final Identifiers names;
    private final Map<Expr.Delay, String> delays = new LinkedHashMap<>();
    private final Map<Series, String> series = new LinkedHashMap<>();
    private List<Expr> watched = List.of();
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

    /** Writes something in which these equalities hold where the driver has found their sides to cross. */
    String watching(List<Expr> equalities, Supplier<String> writer) {
        watched = equalities;
        String text = writer.get();
        watched = List.of();
        return text;
    }

    static Expr gap(Expr equality) {
        return Algebra.minus(equality.operands().get(0), equality.operands().get(1));
    }

    @Override
    protected Piece comparison(Expr.Binary test) {
        int place = watched.indexOf(test);
        if (place < 0) {
            return super.comparison(test);
        }
        Piece meets = Piece.atom("meets(" + (place + (dialect == Dialect.R ? 1 : 0)) + ", "
                + number(gap(test)).text() + ")");
        return test.op() == BinaryOp.EQUAL ? meets : denial(meets);
    }

    /** Python's own numbers raise errors or turn complex where NumPy's are infinite or undefined. */
    Piece guarded(Piece piece) {
        return dialect == Dialect.R ? piece : Piece.atom("np.float64(" + piece.text() + ")");
    }

    /** Two numbers meet only if their result is not finite, since any other has been worked out. */
    private Piece first(Piece left, Piece right) {
        return LITERAL.matcher(left.text()).matches()
                        && LITERAL.matcher(right.text()).matches()
                ? guarded(left)
                : left;
    }

    @Override
    protected Piece product(BinaryOp op, Piece left, Piece right) {
        return super.product(op, first(left, right), right);
    }

    @Override
    protected Piece power(Piece base, Piece exponent) {
        return super.power(first(base, exponent), exponent);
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
        Piece piece = new Piece(
                dialect.either("if (" + test + ") " + then, then + " if " + test) + " else " + otherwise, Rank.CHOICE);
        return choice.then() instanceof Expr.Constant || choice.otherwise() instanceof Expr.Constant
                ? guarded(piece)
                : piece;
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
