package atoll.report;

import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Compartment;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Each compartment's rate of change, in the user's own names. */
public final class Equations {
    private static final int MOST_TERMS = 40;

    private Equations() {}

    /** The right-hand sides: an equation as written, or the flows that add to the compartment and take from it. */
    public static List<String> of(Model model) {
        List<List<String>> terms = new ArrayList<>();
        model.compartments().forEach(compartment -> terms.add(new ArrayList<>()));
        for (Flow flow : model.flows()) {
            for (Flow.Transfer transfer : flow.transfers()) {
                List<String> own = terms.get(transfer.compartment());
                own.add(own.size() < MOST_TERMS ? term(model, flow, transfer) : "");
            }
        }
        List<String> sides = new ArrayList<>();
        for (Compartment compartment : model.compartments()) {
            Compartment.Equation equation = compartment.equation();
            List<String> own = terms.get(sides.size());
            String sum = String.join("", own).replaceFirst("^ \\+ ", "").replaceFirst("^ − ", "−");
            String rest =
                    own.size() > MOST_TERMS ? " … and " + Words.count(own.size() - (long) MOST_TERMS, "more flow") : "";
            sides.add(
                    equation != null
                            ? formula(model, compartment.symbol(), equation.formula(), equation.rate())
                            : own.isEmpty() ? "0" : sum + rest);
        }
        return sides;
    }

    /** A formula as written. An element of an indexed name has its own indices filled in, where that stays short. */
    static String formula(Model model, Symbol symbol, String written, Expr value) {
        AtomicInteger size = new AtomicInteger();
        if (!symbol.family().equals(symbol.name())) {
            value.walk(part -> size.incrementAndGet());
        }
        return written.isEmpty() || (size.get() > 0 && size.get() <= MOST_TERMS) ? write(model, value, false) : written;
    }

    private static String term(Model model, Flow flow, Flow.Transfer transfer) {
        String amount = Algebra.is(transfer.amount(), 1) ? "" : write(model, transfer.amount(), true) + "·";
        String conversion = transfer.conversion() == 1 ? "" : Words.number(transfer.conversion()) + "·";
        String sign = transfer.role() == Flow.Role.SOURCE ? " − " : " + ";
        return sign + conversion + amount + model.symbol(flow.rate()).name();
    }

    /** An expression as text, in brackets if it must be read as one factor. */
    static String write(Model model, Expr expr, boolean factor) {
        if (expr instanceof Expr.Constant constant) {
            String number = Words.number(constant.value(), 10);
            return factor && constant.value() < 0 ? "(" + number + ")" : number;
        }
        if (expr instanceof Ref ref) {
            return model.symbol(ref).name();
        }
        boolean infix = expr instanceof Expr.Binary binary
                && !Set.of(BinaryOp.MIN, BinaryOp.MAX, BinaryOp.MOD, BinaryOp.ATAN2)
                        .contains(binary.op());
        boolean negation = expr instanceof Expr.Unary unary && unary.op() == UnaryOp.NEGATE;
        boolean comparison = expr instanceof Expr.Binary binary && binary.op().isComparison();
        List<String> parts = new ArrayList<>();
        for (Expr operand : expr.operands()) {
            boolean chained = parts.isEmpty() && isProduct(expr) && isProduct(operand);
            parts.add(write(model, operand, (infix && !comparison && !chained) || (negation && !isProduct(operand))));
        }
        String text;
        if (expr instanceof Expr.Sum) {
            text = String.join(" + ", parts).replace("+ -", "- ");
        } else if (expr instanceof Expr.Choice) {
            return "(if " + parts.get(0) + " then " + parts.get(1) + " else " + parts.get(2) + ")";
        } else if (negation) {
            text = "-" + parts.get(0);
        } else if (infix) {
            text = String.join(" " + ((Expr.Binary) expr).op().symbol() + " ", parts);
        } else {
            return expr instanceof Expr.Time ? "time" : function(expr) + "(" + String.join(", ", parts) + ")";
        }
        return factor ? "(" + text + ")" : text;
    }

    private static boolean isProduct(Expr expr) {
        return expr instanceof Expr.Binary binary
                && (binary.op() == BinaryOp.MULTIPLY || binary.op() == BinaryOp.DIVIDE);
    }

    private static String function(Expr expr) {
        if (expr instanceof Expr.Lookup lookup) {
            return lookup.series().source().name();
        }
        return expr instanceof Expr.Unary unary
                ? unary.op().symbol()
                : expr instanceof Expr.Binary binary ? binary.op().symbol() : "delay";
    }
}
