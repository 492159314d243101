package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.UnaryOp;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Clock;
import atoll.grammar.ast.Comparison;
import atoll.grammar.ast.Conditional;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Factors;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.Logic;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Power;
import atoll.grammar.ast.Prefix;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Terms;
import atoll.grammar.ast.UnitSpec;
import atoll.measure.Measure;
import atoll.scope.Builtin;
import atoll.scope.Locals;
import atoll.scope.NameCodes;
import atoll.source.Limits;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import atoll.syntax.Spelling;
import atoll.syntax.SyntaxCodes;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Lowers an expression, by sending each kind of node to what handles it. Literals, names and conditions stay here. */
final class Expressions {
    private final Context context;
    private final Map<NumberLiteral, Term> literals = new HashMap<>();
    private int nested;

    Expressions(Context context) {
        this.context = context;
    }

    Term lower(Expression node, Bindings bindings) {
        context.spend(1, node);
        if (++nested > 5 * Limits.CHAIN) {
            throw Values.chainTooLong(node);
        }
        try {
            Term term = dispatch(node, bindings);
            if (term.depth() > Limits.DEPTH) {
                throw Limits.exceeded(
                        Ast.span(node),
                        "This expression is too deep once its functions are expanded",
                        Limits.DEPTH,
                        "operations inside one another",
                        "Give its parts names with 'let'.");
            }
            if (term.size() > Limits.TERMS) {
                throw Context.tooLarge(node);
            }
            return term.isBroken() ? context.spoil() : term;
        } finally {
            nested--;
        }
    }

    private Term dispatch(Expression node, Bindings bindings) {
        if (node instanceof Reference reference) {
            return reference(reference, bindings);
        } else if (node instanceof NumberLiteral literal) {
            return literals.computeIfAbsent(literal, this::literal);
        } else if (node instanceof Factors product) {
            return context.arithmetic.product(product, bindings);
        } else if (node instanceof Terms sum) {
            return context.arithmetic.sum(sum, bindings);
        } else if (node instanceof Group group) {
            return group(group, bindings);
        } else if (node instanceof Call call) {
            return context.calls.lower(call, bindings);
        } else if (node instanceof Power power) {
            return context.arithmetic.power(power, bindings);
        } else if (node instanceof Prefix prefix) {
            return prefix(prefix, bindings);
        } else if (node instanceof Comparison comparison) {
            return comparison(comparison, bindings);
        } else if (node instanceof Logic logic) {
            return logic(logic, bindings);
        } else if (node instanceof Conditional conditional) {
            return conditional(conditional, bindings);
        } else if (node instanceof Clock) {
            return Term.of(Algebra.TIME, context.units.clock()).with(Term.READS_TIME);
        }
        return context.error(
                NameCodes.WRONG_KIND,
                node,
                bindings,
                "Expected a value, but found text in quotes.",
                "A label goes after the value. A name with spaces goes in backticks, as in `Reef sharks`.");
    }

    private Term literal(NumberLiteral literal) {
        double value = Spelling.number(literal.getDigits());
        if (!Double.isFinite(value) || (value == 0 && literal.getDigits().matches("[0.]*[1-9].*"))) {
            String why = Double.isNaN(value) ? "is not a number" : "is beyond what a number can hold";
            return context.error(
                    SyntaxCodes.BAD_NUMBER,
                    literal,
                    Bindings.NONE,
                    Ast.quote(literal) + " " + why + ".",
                    "Write it with no spaces, and with a size between 1e-308 and 1e308.");
        }
        if (literal.isPercent()) {
            // Moving the point keeps 7% exactly equal to 0.07.
            return Term.of(
                    Algebra.constant(BigDecimal.valueOf(value).movePointLeft(2).doubleValue()), Measure.PLAIN);
        }
        return withUnit(Term.number(value), literal.getUnit());
    }

    Term withUnit(Term term, @Nullable UnitSpec spec) {
        return spec == null
                ? term
                : context.unitReader
                        .read(spec)
                        .map(unit -> term.as(Measure.of(unit)))
                        .orElseGet(context::spoil);
    }

    private Term group(Group group, Bindings bindings) {
        Argument first = group.getItems().get(0);
        if (group.getItems().size() > 1 || first.getAssigned() != null) {
            Diagnostic list = new Diagnostic(
                    NameCodes.BAD_LIST,
                    context.span(group),
                    first.getAssigned() != null
                            ? "Expected one value here, but found a name with '='."
                            : "Expected one value here, but found a list.",
                    first.getAssigned() != null
                            ? "To compare two values, write '=='."
                            : "A list gives one value to each element of a name with an index, as in: parameter K[patch] = (1, 2, 3).");
            return context.report(Commas.mistaken(group.getItems()).orElse(list), bindings);
        }
        return within(group, lower(first.getValue(), bindings), first.getValue(), bindings);
    }

    /** An item of a group, in the unit that follows the group's bracket, if there is one. */
    Term within(Group group, Term item, Expression value, Bindings bindings) {
        Term unit = withUnit(Term.number(1), group.getUnit());
        if (group.getUnit() == null || unit.isBroken()) {
            return unit.isBroken() ? unit : item;
        }
        return context.units.give(
                item,
                value,
                bindings,
                unit.measure(),
                Conversions.Bare.SILENTLY,
                () -> "the unit after the bracket is");
    }

    private Term reference(Reference reference, Bindings bindings) {
        EObject linked = context.links.declaration(reference);
        EObject declaration = linked instanceof IndexDecl ? Locals.unnamed(reference) : linked;
        if (declaration instanceof Member) {
            Slot slot = context.values.slot(reference, bindings);
            return slot == null ? Term.ERROR : context.values.use(slot);
        }
        Builtin constant = context.links.builtin(reference);
        if (!reference.getIndices().isEmpty() && (declaration != null || constant != null)) {
            return context.error(
                    NameCodes.BAD_INDEX,
                    reference,
                    bindings,
                    "'" + reference.getName() + "' is one value, so it takes no index.",
                    "Remove the square brackets.");
        }
        if (constant != null) {
            return switch (constant.name()) {
                case "pi" -> Term.number(Math.PI);
                case "undefined" -> Term.of(Algebra.constant(Double.NaN), Measure.ANY);
                case "inf" -> Term.number(Double.POSITIVE_INFINITY);
                default -> truth(constant.name().equals("true"));
            };
        }
        if (declaration instanceof IndexElement element) {
            return context.indices.element(element);
        }
        Term local = declaration == null ? Term.ERROR : bindings.find(declaration);
        return local != null
                ? local
                : context.error(
                        NameCodes.BAD_INDEX,
                        reference,
                        bindings,
                        "'" + reference.getName() + "' has no value here yet.",
                        "Use it after the place where it is introduced.");
    }

    private static Term truth(boolean holds) {
        return Term.of(holds ? Algebra.ONE : Algebra.ZERO, Measure.PLAIN).with(Term.CONDITION);
    }

    Term condition(Expression node, Bindings bindings) {
        Term term = lower(node, bindings);
        if (term.isBroken() || term.has(Term.CONDITION)) {
            return term;
        }
        return context.error(
                NameCodes.WRONG_KIND,
                node,
                bindings,
                Ast.quote(node) + " is a number, but a condition is needed here.",
                "Compare it with something, as in " + Ast.text(node) + " > 0.");
    }

    private Term prefix(Prefix prefix, Bindings bindings) {
        if (prefix.getOperator().equals("not")) {
            Term operand = condition(prefix.getOperand(), bindings);
            return Term.of(Algebra.apply(UnaryOp.NOT, operand.expr(), null), Measure.PLAIN, operand)
                    .with(Term.CONDITION);
        }
        Term operand = lower(prefix.getOperand(), bindings);
        return prefix.getOperator().equals("+")
                ? operand
                : Term.of(Algebra.negate(operand.expr()), operand.measure(), operand);
    }

    /** A chain such as {@code 0 < x < 1} holds when each pair does. */
    private Term comparison(Comparison chain, Bindings bindings) {
        List<Term> operands = chain.getOperands().stream()
                .map(operand -> lower(operand, bindings))
                .toList();
        Term all = truth(true);
        for (int i = 0; i < chain.getOperators().size(); i++) {
            String symbol = Spelling.operator(chain.getOperators().get(i));
            BinaryOp op = Stream.of(BinaryOp.values())
                    .filter(each -> each.symbol().equals(symbol))
                    .findFirst()
                    .orElseThrow();
            List<Term> pair = context.units.unify(
                    Indices.comparable(operands.get(i), operands.get(i + 1)),
                    chain.getOperands().subList(i, i + 2),
                    bindings,
                    false,
                    "compared");
            all = join(
                    BinaryOp.AND,
                    all,
                    Term.of(Algebra.apply(op, pair.get(0).expr(), pair.get(1).expr(), null), Measure.PLAIN, pair));
        }
        return all;
    }

    /** What is already settled while compiling is not lowered further, so that "p > 1 and n[p - 1] > 0" is safe. */
    private Term logic(Logic logic, Bindings bindings) {
        BinaryOp op = logic.getOperator().equals("and") ? BinaryOp.AND : BinaryOp.OR;
        Term all = truth(op == BinaryOp.AND);
        for (Expression operand : logic.getOperands()) {
            if (all.isFixed() && (all.fixed() != 0) == (op == BinaryOp.OR)) {
                break;
            }
            all = join(op, all, condition(operand, bindings));
        }
        return all;
    }

    private static Term join(BinaryOp op, Term a, Term b) {
        if (!a.isBroken() && !b.isBroken() && (a.isFixed() || b.isFixed())) {
            Term known = a.isFixed() ? a : b;
            Term other = a.isFixed() ? b : a;
            return ((known.fixed() != 0) == (op == BinaryOp.OR) ? known : other).with(Term.CONDITION);
        }
        return Term.of(Algebra.apply(op, a.expr(), b.expr(), null), Measure.PLAIN, a, b)
                .with(Term.CONDITION);
    }

    private Term conditional(Conditional node, Bindings bindings) {
        Term condition = condition(node.getCondition(), bindings);
        if (condition.isBroken()) {
            return condition;
        }
        if (condition.isFixed()) {
            return lower(condition.fixed() != 0 ? node.getThen() : node.getOtherwise(), bindings);
        }
        List<Expression> parts = List.of(node.getThen(), node.getOtherwise());
        List<Term> lowered = parts.stream().map(part -> lower(part, bindings)).toList();
        List<Term> branches = context.units.unify(lowered, parts, bindings, false, "the two outcomes of one 'if'");
        Term chosen = Term.of(
                Algebra.choose(
                        condition.expr(),
                        branches.get(0).expr(),
                        branches.get(1).expr()),
                branches.get(0).measure(),
                condition,
                branches.get(0),
                branches.get(1));
        return lowered.stream().allMatch(branch -> branch.has(Term.CONDITION)) ? chosen.with(Term.CONDITION) : chosen;
    }

    /** A term where a condition holds, and another number elsewhere. */
    static Term guarded(Term condition, Term term, double otherwise) {
        return condition.isFixed()
                ? term
                : Term.of(
                        Algebra.choose(condition.expr(), term.expr(), Algebra.constant(otherwise)),
                        term.measure(),
                        condition,
                        term);
    }
}
