package atoll.audit;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.dynamics.AnalysisCodes;
import atoll.model.Compartment;
import atoll.model.Symbol;
import java.util.Locale;

/**
 * Something that a reviewer would raise.
 *
 * @param subject the bare name of a parameter, compartment or flow
 * @param detail the evidence, in plain words
 */
record Finding(Kind kind, String subject, Span span, String detail) {
    /** The kinds of finding, in the order that they are listed. */
    enum Kind {
        NO_EFFECT(
                AnalysisCodes.NO_EFFECT,
                "If it should matter in the long run, add a loss or a limit that it does not multiply."),
        INDEPENDENT_OF_FOOD(
                AnalysisCodes.INDEPENDENT_OF_FOOD,
                "A predator that only its prey limits does this. Give the predator crowding, or interference in its feeding."),
        DRAINS_EMPTY(
                AnalysisCodes.DRAINS_EMPTY,
                "Make the rate fall to zero with its source, or give the source a range below zero."),
        NEAR_TIPPING_POINT(
                AnalysisCodes.NEAR_TIPPING_POINT,
                "Check how well this value is known. 'bifurcation' over it shows the whole picture."),
        MULTISTABLE(
                AnalysisCodes.MULTISTABLE,
                "Report results from more than one start. 'equilibria' lists the states, and 'phase' draws their basins."),
        UNBOUNDED(AnalysisCodes.UNBOUNDED, "Add a limit or a loss, unless it is meant as a running total.");

        private final String code;
        private final String advice;

        Kind(Code code, String advice) {
            this.code = code.id();
            this.advice = advice;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static Finding about(Kind kind, Symbol symbol, String detail) {
        return new Finding(kind, symbol.name(), symbol.span(), detail);
    }

    /** A finding about a compartment, placed at its equation if it has one. */
    static Finding about(Kind kind, Compartment compartment, String detail) {
        Compartment.Equation equation = compartment.equation();
        return new Finding(
                kind,
                compartment.symbol().name(),
                equation == null ? compartment.symbol().span() : equation.span(),
                detail);
    }

    Diagnostic warning() {
        return new Diagnostic(new Code(kind.code), span, detail, kind.advice);
    }
}
