package atoll.dynamics;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.tape.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whether a model follows the same rules at all times, as it must to have equilibria. */
public final class Autonomy {
    /** Dense eigenvalues beyond this size would take many minutes. */
    public static final int MOST_COMPARTMENTS = 1000;

    private Autonomy() {}

    /**
     * Checks that no event repeats for ever.
     *
     * @throws Fault if one does
     */
    public static void refuseRepeatingEvents(Model model) {
        for (Event event : model.events()) {
            if (event.trigger() instanceof Event.Every every && every.until() == null) {
                throw new Fault(
                        AnalysisCodes.FORCED,
                        event.symbol().span(),
                        "The event '" + event.symbol().family() + "' repeats for ever, so '" + model.name()
                                + "' has no equilibrium.",
                        "Use 'simulate', or analyse a variant that says 'remove "
                                + event.symbol().family() + "'.");
            }
        }
    }

    /** Why rates that read time or the past cannot be analysed, if these do. */
    static Optional<Diagnostic> obstacle(Scenario scenario, List<Ref> free, Tape rates) {
        Model model = scenario.model();
        if (!rates.readsClock()) {
            return Optional.empty();
        }
        boolean past = rates.readsPast();
        Symbol culprit = model.compartments().get(0).symbol();
        Span span = culprit.span();
        List<Ref> suspects = new ArrayList<>(Dependencies.ordered(model, model.rates()));
        suspects.removeIf(ref -> ref.kind() != Ref.Kind.DEFINITION);
        suspects.addAll(model.refs(Ref.Kind.COMPARTMENT));
        for (Ref ref : suspects) {
            Compartment.Equation equation = ref.kind() == Ref.Kind.COMPARTMENT
                    ? model.compartments().get(ref.index()).equation()
                    : null;
            Expr value = equation == null ? model.declared(ref) : equation.rate();
            if (mentions(value, past) && Tape.of(scenario, free, List.of(value)).readsClock()) {
                culprit = model.symbol(ref);
                span = equation == null ? culprit.span() : equation.span();
                break;
            }
        }
        return Optional.of(
                past
                        ? new Diagnostic(
                                AnalysisCodes.DELAYED,
                                span,
                                "'" + culprit.family()
                                        + "' reads a delayed value. A delay changes stability, so eigenvalues"
                                        + " would not tell where '" + model.name() + "' settles.",
                                "Use 'simulate'. A lag of 0 gives the same equilibria, but not their stability.")
                        : new Diagnostic(
                                AnalysisCodes.FORCED,
                                span,
                                "'" + culprit.family() + "' depends on time, so '" + model.name()
                                        + "' is forced and has no equilibrium.",
                                "Use 'simulate', set the forcing's amplitude to 0, or override it with a constant in a variant."));
    }

    private static boolean mentions(Expr expr, boolean past) {
        return (past ? expr instanceof Expr.Delay : expr instanceof Expr.Time)
                || expr.operands().stream().anyMatch(operand -> mentions(operand, past));
    }

    static void checkSize(Model model) {
        int size = model.compartments().size();
        if (size == 0) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    model.heading().span(),
                    "'" + model.name() + "' has no compartments, so it has no dynamics to analyse.",
                    "Declare a compartment, or use 'curve' to tabulate a formula.");
        }
        if (size > MOST_COMPARTMENTS) {
            throw new Fault(
                    AnalysisCodes.TOO_LARGE,
                    model.heading().span(),
                    "'" + model.name() + "' has " + Words.count(size, "compartment")
                            + ", and steady states are analysed for" + " up to "
                            + Words.count(MOST_COMPARTMENTS, "compartment") + ".",
                    "Analyse a variant with fewer patches, or use 'simulate' to see where this one settles.");
        }
    }

    /** A warning that events which happen once, or on a condition, play no part in an analysis. */
    public static List<Diagnostic> ignoredEvents(Model model) {
        if (model.events().isEmpty()) {
            return List.of();
        }
        List<String> names = model.events().stream()
                .map(event -> event.symbol().family())
                .distinct()
                .toList();
        return List.of(new Diagnostic(
                AnalysisCodes.EVENTS_IGNORED,
                model.events().get(0).symbol().span(),
                "This study leaves out " + Words.quoted(names, "and")
                        + ": it describes the model between events, with the" + " parameters that it starts with.",
                "To analyse the model after an event, set what the event sets. 'simulate' includes events."));
    }

    /** The same model with no events. */
    public static Model withoutEvents(Model model) {
        return model.events().isEmpty()
                ? model
                : model.derived(
                                Uneventful.class,
                                source -> new Uneventful(new Model(
                                        source.heading(),
                                        source.compartments(),
                                        source.parameters(),
                                        source.definitions(),
                                        source.flows(),
                                        List.of())))
                        .model();
    }

    private record Uneventful(Model model) {}
}
