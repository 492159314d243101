package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.grammar.ast.Conditional;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Factors;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.Terms;
import atoll.grammar.ast.UnitSpec;
import atoll.measure.Inference;
import atoll.measure.KnownUnits;
import atoll.measure.Measure;
import atoll.measure.Tidying;
import atoll.measure.UnitCodes;
import atoll.scope.Variant;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Brings terms into the units that their places need, and words the error when that cannot be done. */
final class Conversions {
    /** What is said when a bare number takes the unit of its place. */
    enum Bare {
        SILENTLY,
        WITH_WARNING
    }

    private final Context context;
    private final UnitSurvey survey;
    private boolean active;

    Conversions(Context context, UnitSurvey survey) {
        this.context = context;
        this.survey = survey;
        this.active = survey.checked();
    }

    /** Whether units are being checked. While they are not, nothing is converted. */
    boolean isActive() {
        return active;
    }

    /** Turns checking on for an expression in a study that has units, though its model may have none. */
    void activateFor(EObject expression) {
        active = survey.checked()
                || !EcoreUtil2.getAllContentsOfType(expression, UnitSpec.class).isEmpty();
    }

    Measure clock() {
        return survey.clock();
    }

    Inference inference() {
        return survey.inference();
    }

    Measure times(Measure a, Measure b) {
        return active ? a.times(b) : Measure.BARE;
    }

    Measure over(Measure a, Measure b) {
        return active ? a.over(b) : Measure.BARE;
    }

    /** A measure per unit of time; or one that anything fits, if the unit of time has an error. */
    Measure perTime(Measure amount) {
        return clock().isStated() ? over(amount, clock()) : Measure.ANY;
    }

    /** A product, with one name left for each dimension. */
    Term tidy(Term term) {
        Unit unit = term.measure().unit();
        Unit tidy = Tidying.tidy(unit);
        return tidy.equals(unit)
                ? term
                : term.scaled(unit.factorTo(tidy), term.measure().in(tidy));
    }

    /** A term in another measure, with a bare number taken as a plain one; or null if it cannot be. */
    @Nullable
    Term convert(Term term, Measure target) {
        if (!active || term.isBroken()) {
            return term.as(active ? target : term.measure());
        }
        double factor = inference().factor(term.measure(), target);
        return Double.isNaN(factor) ? null : term.scaled(factor, target);
    }

    /**
     * A term that is given to something, in that thing's measure.
     *
     * @param needs the start of the second half of the error, such as "a flow into 'prey' needs"
     */
    Term give(Term term, Expression value, Bindings bindings, Measure target, Bare bare, Supplier<String> needs) {
        if (term.isBare() && active) {
            return adopt(term, value, bindings, target, bare);
        }
        Term converted = convert(term, target);
        return converted != null ? converted : mismatch(term, value, bindings, target, Ast.quote(value), needs.get());
    }

    Term adopt(Term term, Expression value, Bindings bindings, Measure target, Bare bare) {
        if (bare == Bare.WITH_WARNING
                && bindings.site() == null
                && Ast.enclosing(value, ModelDecl.class).isPresent()
                && !target.unit().isNone()
                && (target.isClosed() || inference().isMixed(target.unit()))) {
            context.problems().add(Inference.missing(value, Ast.text(value), target.unit()));
        }
        return term.as(target);
    }

    /** Bare times are in the model's unit, unless a variant has changed that unit under them. */
    Bare bareTime(EObject part) {
        Optional<Measure> written = context.writer(part)
                .flatMap(Variant::time)
                .flatMap(time -> context.unitReader.read(time.getUnit()))
                .map(Measure::of);
        return written.isPresent() && !written.get().equals(clock()) ? Bare.WITH_WARNING : Bare.SILENTLY;
    }

    /** A time or a duration, in the model's unit of time. */
    Term time(Expression value, Bindings bindings, String what) {
        Term term = context.lower(value, bindings);
        if (!clock().unknowns().isEmpty()
                && term.measure().isClosed()
                && term.measure().unit().convertsTo(KnownUnits.SECOND)) {
            return context.error(
                    UnitCodes.MISMATCH,
                    value,
                    bindings,
                    Ast.quote(value) + " is in " + term.measure()
                            + ", but the model has no unit of time to convert it to.",
                    "Add a line such as 'time in [day]' to the model, or leave out the unit here.");
        }
        return give(term, value, bindings, clock(), bareTime(value), () -> what + " is a time, in");
    }

    Term mismatch(Term term, Expression value, Bindings bindings, Measure target, String subject, String needs) {
        Unit lacking = Tidying.tidy(target.unit().over(term.measure().unit()));
        String hint = "";
        if (lacking.times(KnownUnits.SECOND).dimension().isEmpty()) {
            hint = " Is a rate missing?";
        } else if (lacking.convertsTo(KnownUnits.SECOND)) {
            hint = " Is there one rate too many?";
        }
        return context.error(
                UnitCodes.MISMATCH,
                value,
                bindings,
                subject + " " + term.measure().phrase() + ", but " + needs + " " + target + "." + hint,
                advice(lacking));
    }

    private static boolean mixesTemperatures(Unit unit) {
        return unit.dimension().containsKey("degC") && unit.dimension().containsKey("K");
    }

    private static String advice(Unit lacking) {
        if (mixesTemperatures(lacking)) {
            return "degC and K have different zeros, so neither is converted by itself. Use kelvin(T) or celsius(T), or give both the same unit.";
        }
        return "They differ by a factor in " + lacking + ". Check the formula, and the units of the values in it.";
    }

    /** A term as a plain number. */
    Term plain(Term term, Expression value, Bindings bindings, String why) {
        Term converted = term.measure().isStated() ? convert(term, Measure.PLAIN) : term;
        if (converted != null) {
            Unit unit = term.measure().unit();
            if (active
                    && value instanceof Factors
                    && unit.scale() != 1
                    && !unit.typed().equals("deg")) {
                context.error(
                        UnitCodes.MISSING_UNIT,
                        value,
                        bindings,
                        Ast.quote(value) + " is still in " + unit + ", so it is multiplied by "
                                + Words.number(unit.scale()) + " to be a plain number.",
                        "If a number in it is in " + unit + " too, give it that unit.");
            }
            return converted;
        }
        if (mixesTemperatures(term.measure().unit())) {
            return context.error(
                    UnitCodes.NEEDS_PLAIN_NUMBER,
                    value,
                    bindings,
                    why + ", but " + Ast.quote(value) + " is in " + term.measure() + ".",
                    advice(term.measure().unit()));
        }
        String operand =
                value instanceof Terms || value instanceof Conditional ? "(" + Ast.text(value) + ")" : Ast.text(value);
        String cure = operand + " / 1 [" + term.measure().unit().typed() + "]";
        Diagnostic error = new Diagnostic(
                UnitCodes.NEEDS_PLAIN_NUMBER,
                context.span(value),
                why + ", but " + Ast.quote(value) + " is in " + term.measure() + ".",
                "Make it dimensionless: divide it by a value in that unit, as in (" + cure + ").");
        return context.report(
                error.withFix(Fix.replace(
                        "Divide by 1 [" + term.measure().unit().typed() + "]", context.span(value), "(" + cure + ")")),
                bindings);
    }

    /**
     * Terms in one measure: that of the first whose unit is best known.
     *
     * @param adding whether a bare number is a plain one, as in a sum, or takes the others' unit, as in a comparison
     * @param verb what cannot be done if they differ
     */
    List<Term> unify(
            List<Term> terms, List<? extends Expression> parts, Bindings bindings, boolean adding, String verb) {
        if (!active) {
            return terms;
        }
        int lead = 0;
        for (int i = 1; i < terms.size(); i++) {
            lead = firmness(terms.get(i), adding) > firmness(terms.get(lead), adding) ? i : lead;
        }
        Measure target = terms.get(lead).measure();
        if (terms.stream().noneMatch(term -> term.measure().isStated())) {
            return terms.stream().map(term -> term.as(target)).toList();
        }
        boolean plain =
                adding && target.unit().dimension().isEmpty() && terms.stream().anyMatch(Term::isBare);
        Measure common = plain ? Measure.PLAIN : target;
        List<Term> unified = new ArrayList<>(terms.size());
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            Bare bare = terms.get(lead).expr().equals(Algebra.TIME) || common.equals(clock())
                    ? bareTime(parts.get(i))
                    : Bare.WITH_WARNING;
            // "1 - cover" is right for a percentage, but "CO2 - 280" is not for ppm.
            if (plain
                    && term.isBare()
                    && !target.unit().isNone()
                    && !(term.isFixed()
                            && Math.abs(term.fixed()) <= 1
                            && target.unit().typed().equals("%"))) {
                context.report(Inference.besideScaled(parts.get(i), Ast.text(parts.get(i)), target.unit()), bindings);
            }
            Term converted = term.isBare() && !adding
                    ? adopt(term, parts.get(i), bindings, common, bare)
                    : convert(term, common);
            if (converted == null) {
                // In "1 - n / K" the 1 is right, and the ratio is at fault.
                boolean ratio = term.isBare()
                        && Algebra.is(term.expr(), 1)
                        && parts.get(lead) instanceof Factors factors
                        && factors.getOperators().contains("/");
                Diagnostic error = new Diagnostic(
                        UnitCodes.MISMATCH,
                        context.span(parts.get(i)),
                        Ast.quote(parts.get(lead)) + " " + target.phrase() + ", but " + Ast.quote(parts.get(i)) + " "
                                + term.measure().phrase() + ", so they cannot be " + verb + ".",
                        ratio
                                ? "If " + Ast.quote(parts.get(lead))
                                        + " is meant as a plain ratio, check the units of its parts, which should cancel."
                                : term.isBare()
                                        ? "Give the number its unit: " + Ast.text(parts.get(i)) + " ["
                                                + common.unit().typed() + "]."
                                        : advice(Tidying.tidy(common.unit()
                                                .over(term.measure().unit()))));
                return Collections.nCopies(
                        terms.size(),
                        context.report(
                                term.isBare() && !ratio
                                        ? Inference.withUnitFix(error, parts.get(i), common.unit())
                                        : error,
                                bindings));
            }
            unified.add(converted);
        }
        return unified;
    }

    private static int firmness(Term term, boolean adding) {
        Measure measure = term.measure();
        return switch (measure.kind()) {
            case ANY -> 0;
            case BARE -> adding ? 4 : 1;
            case STATED -> measure.isClosed() ? 5 : measure.unit().isNone() ? 2 : 3;
        };
    }
}
