package atoll.report;

import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.model.Compartment;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Symbol;
import java.util.ArrayList;
import java.util.List;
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
        return written.isEmpty() || (size.get() > 0 && size.get() <= MOST_TERMS) ? Wording.of(model, value) : written;
    }

    private static String term(Model model, Flow flow, Flow.Transfer transfer) {
        String amount = Algebra.is(transfer.amount(), 1) ? "" : Wording.factor(model, transfer.amount()) + "·";
        String conversion = transfer.conversion() == 1 ? "" : Words.number(transfer.conversion()) + "·";
        String sign = transfer.role() == Flow.Role.SOURCE ? " − " : " + ";
        return sign + conversion + amount + model.symbol(flow.rate()).name();
    }
}
