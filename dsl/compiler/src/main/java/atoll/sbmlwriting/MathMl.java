package atoll.sbmlwriting;

import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.expression.UnaryOp;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.table.Digits;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A model's expressions in SBML's part of MathML, which keeps numbers and truths apart. */
final class MathMl {
    private final Model model;
    private final Function<Ref, String> names;
    private final Expr start;
    private final Pieces pieces = new Pieces();

    MathMl(Model model, Function<Ref, String> names, Expr start) {
        this.model = model;
        this.start = start;
        this.names = names;
    }

    static Tag apply(String function, Tag... arguments) {
        return new Tag("apply", new Tag(function)).addAll(List.of(arguments));
    }

    static Tag name(String id) {
        return new Tag("ci").text(id);
    }

    private static Tag symbol(String word) {
        return new Tag("csymbol")
                .with("encoding", "text")
                .with("definitionURL", "http://www.sbml.org/sbml/symbols/" + word)
                .text(word);
    }

    static Tag constant(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value)
                    ? new Tag("notanumber")
                    : value > 0 ? new Tag("infinity") : apply("minus", new Tag("infinity"));
        }
        String[] parts = Digits.exact(value).split("[eE]", -1);
        return parts.length == 1
                ? new Tag("cn").text(parts[0])
                : new Tag("cn")
                        .with("type", "e-notation")
                        .text(parts[0])
                        .add(new Tag("sep"))
                        .text(parts[1]);
    }

    Tag number(Expr expr) {
        if (expr.isCondition()) {
            return number(new Expr.Choice(expr, Algebra.ONE, Algebra.ZERO));
        } else if (expr instanceof Expr.Constant constant) {
            return constant(constant.value());
        } else if (expr instanceof Ref ref) {
            return name(names.apply(ref));
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum.terms());
        } else if (expr instanceof Expr.Choice choice) {
            return choice(choice);
        } else if (expr instanceof Expr.Unary unary) {
            return unary(unary.op(), number(unary.operand()));
        } else if (expr instanceof Expr.Binary binary) {
            return binary(binary.op(), binary.left(), binary.right());
        } else if (expr instanceof Expr.Lookup lookup) {
            return number(pieces.of(lookup));
        } else if (expr instanceof Expr.Delay delay) {
            // In SBML the clock runs on before the start, and here a delayed value stays as it was at the start.
            Expr lag = readsClock(delay.value())
                    ? Algebra.apply(BinaryOp.MIN, delay.lag(), Algebra.minus(Algebra.TIME, start), null)
                    : delay.lag();
            return new Tag("apply", symbol("delay"), number(delay.value()), number(lag));
        }
        return symbol("time");
    }

    /** The time at which a run starts. */
    Expr start() {
        return start;
    }

    private boolean readsClock(Expr expr) {
        boolean[] found = {false};
        Stream.concat(
                        Stream.of(expr),
                        Dependencies.ordered(model, List.of(expr)).stream()
                                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                                .map(model::declared))
                .forEach(each -> each.walk(part -> found[0] |= part instanceof Expr.Time));
        return found[0];
    }

    /** The series that have been written out row by row. */
    Set<Series> series() {
        return pieces.written();
    }

    Tag condition(Expr expr) {
        if (!expr.isCondition()) {
            return apply("neq", number(expr), constant(0));
        }
        if (!(expr instanceof Expr.Binary binary)) {
            return apply("not", condition(expr.operands().get(0)));
        }
        String function =
                switch (binary.op()) {
                    case LESS -> "lt";
                    case LESS_OR_EQUAL -> "leq";
                    case GREATER -> "gt";
                    case GREATER_OR_EQUAL -> "geq";
                    case EQUAL -> "eq";
                    case UNEQUAL -> "neq";
                    default -> binary.op().symbol();
                };
        Function<Expr, Tag> side = binary.op().isComparison() ? this::number : this::condition;
        return apply(function, side.apply(binary.left()), side.apply(binary.right()));
    }

    private Tag sum(List<Expr> terms) {
        return terms.size() == 2 && terms.get(1) instanceof Expr.Unary second && second.op() == UnaryOp.NEGATE
                ? apply("minus", number(terms.get(0)), number(second.operand()))
                : apply("plus").addAll(terms.stream().map(this::number).toList());
    }

    private Tag choice(Expr.Choice choice) {
        Tag cases = new Tag("piecewise");
        Expr rest = choice;
        while (rest instanceof Expr.Choice next) {
            cases.add(new Tag("piece", number(next.then()), condition(next.condition())));
            rest = next.otherwise();
        }
        return cases.add(new Tag("otherwise", number(rest)));
    }

    private static Tag unary(UnaryOp op, Tag operand) {
        return switch (op) {
            case NEGATE -> apply("minus", operand);
            case LOG10 -> apply("log", operand);
            case SQRT -> apply("root", operand);
            case CEIL -> apply("ceiling", operand);
            case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH ->
                apply("arc" + op.symbol().substring(1), operand);
            default -> apply(op.symbol(), operand);
        };
    }

    private Tag binary(BinaryOp op, Expr left, Expr right) {
        return switch (op) {
            case MULTIPLY -> apply("times", number(left), number(right));
            case DIVIDE -> apply("divide", number(left), number(right));
            case POWER -> apply("power", number(left), number(right));
            case MOD -> number(Algebra.remainder(left, right));
            case ATAN2 -> number(angle(left, right));
            default -> apply(op.symbol(), number(left), number(right));
        };
    }

    /** SBML has no arctangent of two numbers. */
    private static Expr angle(Expr y, Expr x) {
        Expr plain = Algebra.apply(UnaryOp.ATAN, Algebra.over(y, x), null);
        Expr half = Algebra.choose(test(BinaryOp.LESS, y), Algebra.constant(-Math.PI), Algebra.constant(Math.PI));
        Expr upright = Algebra.choose(test(BinaryOp.EQUAL, y), Algebra.ZERO, Algebra.times(0.5, half));
        return Algebra.choose(
                test(BinaryOp.GREATER, x),
                plain,
                Algebra.choose(test(BinaryOp.LESS, x), Algebra.plus(plain, half), upright));
    }

    private static Expr test(BinaryOp comparison, Expr value) {
        return Algebra.apply(comparison, value, Algebra.ZERO, null);
    }
}
