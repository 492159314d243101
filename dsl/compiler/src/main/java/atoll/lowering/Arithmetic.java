package atoll.lowering;

import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Factors;
import atoll.grammar.ast.Power;
import atoll.grammar.ast.Terms;
import atoll.measure.Measure;
import atoll.measure.UnitReader;
import atoll.syntax.Spelling;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** Sums, products and powers, with their units. */
final class Arithmetic {
    private final Context context;

    Arithmetic(Context context) {
        this.context = context;
    }

    Term sum(Terms node, Bindings bindings) {
        List<Term> lowered = new ArrayList<>();
        for (Expression operand : node.getOperands()) {
            lowered.add(context.lower(operand, bindings));
        }
        List<Term> terms = context.units.unify(
                lowered,
                node.getOperands(),
                bindings,
                true,
                node.getOperators().contains("+") ? "added" : "subtracted");
        List<Expr> signed = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Expr expr = terms.get(i).expr();
            signed.add(i == 0 || node.getOperators().get(i - 1).equals("+") ? expr : Algebra.negate(expr));
        }
        Term sum = Term.of(Algebra.sum(signed), terms.get(0).measure(), terms);
        Term.Element from = lowered.get(0).element();
        return from == null ? sum : sum.with(new Term.Element(from.set(), ""));
    }

    Term product(Factors node, Bindings bindings) {
        Term product = context.lower(node.getOperands().get(0), bindings);
        for (int i = 1; i < node.getOperands().size(); i++) {
            Term factor = context.lower(node.getOperands().get(i), bindings);
            if (Spelling.operator(node.getOperators().get(i - 1)).equals("*")) {
                product = times(product, factor);
            } else {
                Expr quotient =
                        Algebra.apply(BinaryOp.DIVIDE, product.expr(), factor.expr(), context.blame(node, bindings));
                product = tidy(
                        Term.of(quotient, context.units.over(product.measure(), factor.measure()), product, factor),
                        product,
                        factor);
            }
        }
        return product;
    }

    Term times(Term a, Term b) {
        return tidy(
                Term.of(Algebra.times(a.expr(), b.expr()), context.units.times(a.measure(), b.measure()), a, b), a, b);
    }

    /** A unit that is only scaled stays as the user wrote it. */
    private Term tidy(Term product, Term a, Term b) {
        return a.measure().unit().isNone() || b.measure().unit().isNone() ? product : context.units.tidy(product);
    }

    Term power(Power node, Bindings bindings) {
        Term base = context.lower(node.getBase(), bindings);
        Expression written = node.getExponent();
        Term exponent = written == null
                ? Term.number(Spelling.exponent(node.getSuperscript()))
                : context.units.plain(
                        context.lower(written, bindings), written, bindings, "An exponent must be a plain number");
        if (exponent.isBroken()) {
            return exponent;
        }
        Optional<BigFraction> exact = context.units.isActive() && base.measure().isStated() && exponent.isFixed()
                ? UnitReader.fraction(exponent.fixed())
                : Optional.empty();
        if (exact.isEmpty() || base.measure().unit().dimension().isEmpty()) {
            base = exact.isPresent()
                    ? base.scaled(base.measure().unit().scale(), base.measure().in(Unit.NONE))
                    : context.units.plain(
                            base,
                            node.getBase(),
                            bindings,
                            "A power whose exponent is not a fixed fraction needs a base with no unit");
        }
        Measure measure = exact.isPresent()
                ? base.measure().power(exact.get())
                : exponent.isFixed() && !base.measure().isStated() ? Measure.BARE : Measure.PLAIN;
        return Term.of(
                Algebra.apply(BinaryOp.POWER, base.expr(), exponent.expr(), context.blame(node, bindings)),
                measure,
                base,
                exponent);
    }
}
