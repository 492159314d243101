package atoll.lowering;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.UnaryOp;
import atoll.grammar.ast.AtollFile;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.KnownUnits;
import atoll.measure.Measure;
import atoll.measure.Unknown;
import atoll.scope.Builtin;
import atoll.scope.Library;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.eclipse.emf.ecore.EObject;

/** Calls. A user's function is expanded at each one, and so works in whatever units it is given. */
final class Calls {
    private static final double ZERO_CELSIUS = 273.15;

    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final Context context;

    Calls(Context context) {
        this.context = context;
    }

    Term lower(Call call, Bindings bindings) {
        List<Expression> arguments = context.links.arguments(call);
        if (arguments == null) {
            return Term.ERROR;
        }
        Builtin builtin = context.links.builtin(call);
        if (builtin == null) {
            return expand((FunctionDecl) requireNonNull(context.links.declaration(call)), call, arguments, bindings);
        }
        if (builtin.gathers()) {
            return gather(builtin.name(), call, arguments, bindings);
        }
        Expression first = arguments.get(0);
        return switch (builtin.name()) {
            case "mod" -> pair(BinaryOp.MOD, call, arguments, bindings);
            case "atan2" -> pair(BinaryOp.ATAN2, call, arguments, bindings).as(Measure.PLAIN);
            case "delay" -> delay(call, first, arguments.get(1), bindings);
            case "initial" -> initial(call, first, bindings);
            case "rate_of" -> context.changes.rateOf(first, bindings);
            case "celsius", "kelvin" -> temperature(builtin.name().equals("kelvin"), first, bindings);
            default -> unary(UnaryOp.valueOf(builtin.name().toUpperCase(Locale.ROOT)), call, first, bindings);
        };
    }

    /** Whether a declaration's whole value is {@code initial(…)}. */
    boolean isSnapshot(EObject declaration) {
        return declaration instanceof ValueDecl value
                && value.getValue() instanceof Call call
                && call.getName().equals("initial")
                && context.links.builtin(call) != null
                && List.of("parameter", "compartment").contains(Ast.keyword(value));
    }

    private Term initial(Call call, Expression value, Bindings bindings) {
        if (!isSnapshot(call.eContainer())) {
            return context.error(
                    NameCodes.WRONG_KIND,
                    call,
                    bindings,
                    "'initial' can only be the whole value of a parameter or a compartment.",
                    "Give it a name, and use that here: parameter start = " + Ast.text(call));
        }
        return context.lower(value, bindings).without(Term.READS_STATE | Term.READS_TIME);
    }

    private Term expand(FunctionDecl function, Call call, List<Expression> arguments, Bindings bindings) {
        boolean outside = function.eContainer() instanceof AtollFile;
        Bindings inner = Bindings.calledFrom(bindings.site() != null ? bindings.site() : outside ? call : null);
        for (int i = 0; i < arguments.size(); i++) {
            Expression argument = arguments.get(i);
            Term value = context.lower(argument, bindings);
            if (value.isBroken()) {
                return value;
            }
            if (value.isBare() && context.units.isActive() && !Library.holds(argument)) {
                value = value.as(Measure.of(new Unknown(Unknown.Kind.CONSTANT, context.text(argument), argument)));
            }
            inner = inner.with(function.getArguments().get(i), value);
        }
        Term result = context.lower(function.getBody(), inner);
        return context.units.isActive() || result.has(Term.CONDITION) ? result : result.as(Measure.BARE);
    }

    private Term unary(UnaryOp op, Call call, Expression argument, Bindings bindings) {
        Term x = context.lower(argument, bindings);
        Measure measure = x.measure();
        if (op == UnaryOp.SQRT) {
            if (measure.isStated() && measure.unit().dimension().isEmpty()) {
                x = x.scaled(measure.unit().scale(), measure.in(Unit.NONE));
            }
            measure = x.measure().power(BigFraction.ONE_HALF);
        } else if (op != UnaryOp.ABS) {
            x = context.units.plain(x, argument, bindings, "'" + op.symbol() + "' needs a plain number, with no unit");
            measure = x.measure().isStated() ? Measure.PLAIN : Measure.BARE;
        }
        boolean counts = op == UnaryOp.FLOOR || op == UnaryOp.CEIL;
        Expr operand = counts && x.has(Term.CONVERTED) ? nudged(x.expr(), op == UnaryOp.FLOOR) : x.expr();
        return Term.of(Algebra.apply(op, operand, context.blame(call, bindings)), measure, x);
    }

    /** Converting a unit rounds, and so can leave what is exactly three days just short of 3. This makes up for it. */
    private static Expr nudged(Expr value, boolean up) {
        return Algebra.plus(value, Algebra.times(up ? ROUNDING : -ROUNDING, Algebra.apply(UnaryOp.ABS, value, null)));
    }

    private Term pair(BinaryOp op, Call call, List<Expression> arguments, Bindings bindings) {
        List<Term> both = context.units.unify(
                arguments.stream()
                        .map(argument -> context.lower(argument, bindings))
                        .toList(),
                arguments,
                bindings,
                false,
                "the arguments of '" + op.symbol() + "'");
        Expr left = both.get(0).expr();
        boolean rounded = op == BinaryOp.MOD && both.stream().anyMatch(term -> term.has(Term.CONVERTED));
        return Term.of(
                Algebra.apply(
                        op, rounded ? nudged(left, true) : left, both.get(1).expr(), context.blame(call, bindings)),
                both.get(0).measure(),
                both);
    }

    private Term delay(Call call, Expression value, Expression lagged, Bindings bindings) {
        Term x = context.lower(value, bindings);
        Term lag = context.units.time(lagged, bindings, "a lag");
        if (lag.isFixed() && !(lag.fixed() >= 0 && Double.isFinite(lag.fixed()))) {
            return context.error(
                    NameCodes.IMPOSSIBLE_VALUE,
                    lagged,
                    bindings,
                    "A lag cannot be " + Words.number(lag.fixed()) + ": a delay looks back in time.",
                    "Give how long ago, as a positive number.");
        }
        return lag.isFixed() && lag.fixed() == 0
                ? x
                : Term.of(new Expr.Delay(x.expr(), lag.expr(), context.blame(call, bindings)), x.measure(), x, lag)
                        .with(Term.READS_TIME);
    }

    /** A number with no unit is taken in degrees Celsius. */
    private Term temperature(boolean toKelvin, Expression argument, Bindings bindings) {
        Term given = context.lower(argument, bindings);
        Unit unit = given.measure().unit();
        boolean inKelvin = unit.convertsTo(KnownUnits.KELVIN);
        Term degrees = unit.isNone()
                ? given
                : context.units.give(
                        given,
                        argument,
                        bindings,
                        Measure.of(inKelvin ? KnownUnits.KELVIN : KnownUnits.CELSIUS),
                        Conversions.Bare.SILENTLY,
                        () -> "a temperature must be in K or");
        double offset = inKelvin == toKelvin ? 0 : toKelvin ? ZERO_CELSIUS : -ZERO_CELSIUS;
        return Term.of(
                Algebra.plus(degrees.expr(), Algebra.constant(offset)),
                toKelvin ? Measure.of(KnownUnits.KELVIN) : Measure.PLAIN,
                degrees);
    }

    private Term gather(String name, Call call, List<Expression> arguments, Bindings bindings) {
        double neutral =
                switch (name) {
                    case "min" -> Double.POSITIVE_INFINITY;
                    case "max" -> Double.NEGATIVE_INFINITY;
                    case "product" -> 1;
                    default -> 0;
                };
        List<Term> terms = new ArrayList<>();
        List<Expression> parts = new ArrayList<>();
        List<Term> counted = new ArrayList<>();
        boolean whole =
                context.indices.forEach(call.getBinders(), call.getCondition(), bindings, (inner, places, guard) -> {
                    for (Expression argument : arguments) {
                        for (Term term : context.values.spread(argument, inner)) {
                            terms.add(Expressions.guarded(guard, term, neutral));
                            parts.add(argument);
                            counted.add(guard);
                        }
                    }
                });
        if (!whole) {
            return Term.ERROR;
        }
        if (terms.isEmpty()) {
            return name.equals("sum") || name.equals("product")
                    ? Term.number(neutral)
                    : context.error(
                            NameCodes.BAD_INDEX,
                            call,
                            bindings,
                            "No element meets the condition, so this '" + name + "' has no value.",
                            "Check the condition after 'if'.");
        }
        if (name.equals("product")) {
            return fold(terms, context.arithmetic::times);
        }
        List<Term> alike = context.units.unify(
                terms, parts, bindings, false, name.length() == 3 && !name.equals("sum") ? "compared" : "added");
        if (name.equals("min") || name.equals("max")) {
            BinaryOp op = name.equals("min") ? BinaryOp.MIN : BinaryOp.MAX;
            return fold(
                    alike,
                    (a, b) -> Algebra.is(b.expr(), neutral)
                            ? a
                            : Term.of(Algebra.apply(op, a.expr(), b.expr(), null), a.measure(), a, b));
        }
        Term total = total(alike);
        return name.equals("sum")
                ? total
                : Term.of(
                        Algebra.apply(
                                BinaryOp.DIVIDE, total.expr(), total(counted).expr(), context.blame(call, bindings)),
                        total.measure(),
                        total,
                        total(counted));
    }

    private static Term total(List<Term> terms) {
        return Term.of(
                Algebra.sum(terms.stream().map(Term::expr).toList()),
                terms.get(0).measure(),
                terms);
    }

    /** Joins terms by halves, so that the tree is shallow however many there are. */
    private static Term fold(List<Term> terms, BiFunction<Term, Term, Term> join) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : join.apply(fold(terms.subList(0, half), join), fold(terms.subList(half, terms.size()), join));
    }
}
