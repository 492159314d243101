package atoll.latex;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Infix;
import atoll.expression.Ref;
import atoll.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model's expressions, as a paper prints them. */
final class Mathematics extends Infix {
    /** About how many characters of source fill a line. */
    private static final int LINE = 130;

    private final Map<Ref, String> symbols = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final String clock;

    Mathematics(Model model) {
        for (Ref.Kind kind : Ref.Kind.values()) {
            for (Ref ref : model.refs(kind)) {
                // Two names, such as λ and lambda, must not look alike.
                String usual = Lettering.symbol(model.symbol(ref));
                String look = usual.replaceAll("\\\\textit\\{\\\\ensuremath\\{(\\\\\\w+)}}", "$1");
                int use = uses.merge(look, 1, Integer::sum);
                symbols.put(ref, use == 1 ? look : "{" + look + "}_{(" + use + ")}");
            }
        }
        clock = uses.containsKey("t") ? "\\mathrm{time}" : "t";
    }

    String clock() {
        return clock;
    }

    String of(Expr expr) {
        return number(expr).text();
    }

    /** The right-hand side of an equation in an {@code align}, with a long sum broken over lines. */
    String broken(Expr expr) {
        if (!(expr instanceof Expr.Sum sum)) {
            return expr.isCondition() ? condition(expr).text() : of(expr);
        }
        StringBuilder text = new StringBuilder();
        int length = 0;
        for (String term : signed(sum.terms().stream().map(this::number).toList())) {
            int width = term.replaceAll("\\\\[a-z]+|[{}]", "").length() * 2;
            if (length > 0 && length + width > LINE) {
                text.append(" \\nonumber \\\\\n  &\\quad");
                length = 0;
            }
            text.append(term);
            length += width;
        }
        return text.toString();
    }

    @Override
    protected Piece leaf(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            String number = Lettering.number(constant.value());
            return new Piece(number, number.contains("^") ? Rank.PRODUCT : Rank.ATOM);
        } else if (expr instanceof Ref ref) {
            return Piece.atom(requireNonNull(symbols.get(ref)));
        } else if (expr instanceof Expr.Lookup lookup) {
            return Piece.atom(
                    "\\text{" + Lettering.text(lookup.series().source().column()) + "}" + "'".repeat(lookup.order())
                            + brackets(of(lookup.at())));
        } else if (expr instanceof Expr.Delay delay) {
            String then = of(Algebra.minus(Algebra.TIME, delay.lag()));
            return delay.value() instanceof Ref
                    ? Piece.atom(of(delay.value()) + brackets(then))
                    : new Piece("\\left[" + of(delay.value()) + "\\right]_{" + then + "}", Rank.ATOM);
        }
        return Piece.atom(clock);
    }

    @Override
    protected Piece call(String function, List<Expr> arguments) {
        String listed = arguments.stream().map(this::of).collect(joining(", "));
        return switch (function) {
            case "sqrt" -> new Piece("\\sqrt{" + listed + "}", Rank.POWER);
            case "abs" -> Piece.atom("\\left|" + listed + "\\right|");
            case "floor", "ceil" -> Piece.atom("\\left\\l" + function + " " + listed + "\\right\\r" + function + "{}");
            case "factorial" -> new Piece(atLeast(Rank.ATOM, number(arguments.get(0))) + "!", Rank.POWER);
            case "log10" -> Piece.atom("\\log_{10}" + brackets(listed));
            default -> Piece.atom("\\operatorname{" + function + "}" + brackets(listed));
        };
    }

    @Override
    protected Piece choice(Expr.Choice choice) {
        StringBuilder text = new StringBuilder("\\begin{cases} ");
        Expr rest = choice;
        while (rest instanceof Expr.Choice next) {
            text.append(of(next.then()))
                    .append(" & \\text{if } ")
                    .append(condition(next.condition()).text())
                    .append(" \\\\ ");
            rest = next.otherwise();
        }
        return new Piece(text + of(rest) + " & \\text{otherwise} \\end{cases}", Rank.CHOICE);
    }

    @Override
    protected Piece indicator(Piece condition) {
        return Piece.atom("\\mathbf{1}_{" + condition.text() + "}");
    }

    @Override
    protected Piece denial(Piece condition) {
        return new Piece("\\text{not }" + brackets(condition.text()), Rank.AND);
    }

    @Override
    protected String sign(BinaryOp op) {
        return switch (op) {
            case LESS_OR_EQUAL -> " \\le ";
            case GREATER_OR_EQUAL -> " \\ge ";
            case EQUAL -> " = ";
            case UNEQUAL -> " \\ne ";
            case AND, OR -> " \\text{ " + op.symbol() + " } ";
            default -> super.sign(op);
        };
    }

    @Override
    protected String brackets(String text) {
        return "\\left(" + text + "\\right)";
    }

    @Override
    protected Piece product(BinaryOp op, Piece left, Piece right) {
        boolean negative = left.rank() == Rank.NEGATION;
        Rank rank = negative ? Rank.NEGATION : Rank.PRODUCT;
        if (op == BinaryOp.DIVIDE) {
            return new Piece(
                    (negative ? "-" : "") + "\\frac{" + left.text().substring(negative ? 1 : 0) + "}{" + right.text()
                            + "}",
                    rank);
        }
        String first = atLeast(Rank.NEGATION, left);
        String second = atLeast(Rank.PRODUCT, right);
        // Side by side, two words would run together, and a digit would join the number before it.
        boolean dotted = Character.isDigit(second.charAt(0))
                || (second.startsWith("\\text") && !first.matches("-?[\\d.]+"))
                || first.matches("(?s).*\\\\textit\\{[^{}]*}(_\\{.*})?")
                || (second.startsWith("\\frac") && Character.isDigit(first.charAt(first.length() - 1)));
        return new Piece(first + (dotted ? " \\cdot " : "\\,") + second, rank);
    }

    @Override
    protected Piece power(Piece base, Piece exponent) {
        return new Piece(atLeast(Rank.ATOM, base) + "^{" + exponent.text() + "}", Rank.POWER);
    }
}
