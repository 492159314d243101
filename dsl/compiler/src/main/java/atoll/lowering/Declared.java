package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Prefix;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.SeriesSource;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.KnownUnits;
import atoll.measure.Measure;
import atoll.measure.UnitCodes;
import atoll.measure.Unknown;
import atoll.model.Bounds;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.eclipse.xtext.EcoreUtil2;

/** The value and the range of one compartment, parameter or named expression. */
record Declared(Context context, Slot slot, ValueDecl declaration) {
    Term value() {
        if (declaration.getValue() instanceof SeriesSource source) {
            return new SeriesLowering(context, slot, declaration, source).lower();
        }
        Lists.Item item = Lists.item(context, declaration.getValue(), slot, declaration.getIndexing(), slot.bindings);
        Term term = item.term();
        if (declaration.getUnit() != null) {
            Term unit = context.expressions.withUnit(Term.number(1), declaration.getUnit());
            Expression unsigned = item.written() instanceof Prefix signed ? signed.getOperand() : item.written();
            // A computed number, as in "asin(0.5) in [deg]", is converted. Only a number alone is just given the unit.
            if (term.isBare()
                    && !(unsigned instanceof NumberLiteral)
                    && unit.measure().unit().dimension().isEmpty()) {
                term = term.as(Measure.PLAIN);
            }
            term = unit.isBroken()
                    ? unit
                    : context.units.give(
                            term,
                            item.written(),
                            slot.bindings,
                            unit.measure(),
                            Conversions.Bare.SILENTLY,
                            () -> "'" + slot.name + "' is declared in");
        }
        if (term.isBroken()) {
            return term;
        }
        term = declaration.getUnit() == null && !(item.written() instanceof NumberLiteral)
                ? inInheritedUnit(term)
                : term;
        if (!term.measure().isStated() || !context.units.isActive()) {
            Unit inherited = slot.family.entry().overridden() == null
                            && slot.family.entry().patches().isEmpty()
                    ? Unit.NONE
                    : context.values.inheritedUnit(slot).orElse(Unit.NONE);
            Unknown.Kind kind = slot.is("compartment") ? Unknown.Kind.COMPARTMENT : Unknown.Kind.CONSTANT;
            term = term.as(
                    inherited.isNone()
                            ? Measure.of(new Unknown(kind, declaration.getName(), declaration.getValue()))
                            : Measure.of(inherited));
        }
        return checked(term, item.written());
    }

    /** A formula that overrides one with "in [unit]" is shown in that unit too, if it can be. */
    private Term inInheritedUnit(Term term) {
        for (Entry entry = slot.family.entry().overridden(); entry != null; entry = entry.overridden()) {
            if (entry.declaration() instanceof ValueDecl earlier && earlier.getUnit() != null) {
                Unit own = term.measure().unit();
                return context.unitReader
                        .read(earlier.getUnit())
                        .filter(unit -> term.measure().isStated() && own.convertsTo(unit))
                        .map(unit ->
                                term.scaled(own.factorTo(unit), term.measure().in(unit)))
                        .orElse(term);
            }
        }
        return term;
    }

    private Term checked(Term term, Expression written) {
        String name = "'" + slot.name + "'";
        String reads = term.has(Term.READS_TIME) ? "time" : "the compartments";
        if (slot.is("parameter") && term.has(Term.READS_STATE | Term.READS_TIME)) {
            Diagnostic error = new Diagnostic(
                    NameCodes.NOT_CONSTANT,
                    context.span(written),
                    "A parameter is a constant, but " + name + " would change with " + reads + ".",
                    "Declare it with 'let' instead. For its value at the start, write initial(…) around it.");
            return context.report(
                    error.withFix(Fix.replace("Change to 'let'", Ast.span(declaration, "keyword"), "let")),
                    slot.bindings);
        }
        if (slot.is("compartment") && term.has(Term.READS_TIME)) {
            return context.error(
                    NameCodes.NOT_CONSTANT,
                    written,
                    slot.bindings,
                    "The initial value of " + name + " cannot depend on time.",
                    "Give a number. For something that follows the clock, use 'let' in place of 'compartment'.");
        }
        if (slot.is("rate")
                && context.units.isActive()
                && term.measure().isClosed()
                && !isPerTime(term.measure().unit())) {
            return context.error(
                    UnitCodes.NOT_PER_TIME,
                    written,
                    slot.bindings,
                    "A rate must be per time, as in 1/day, but " + name + " "
                            + term.measure().phrase() + ".",
                    "Check its formula, or declare it with 'let' if it is no rate.");
        }
        return term;
    }

    private boolean isPerTime(Unit unit) {
        Unit clock = context.units.clock().unit().isNone()
                ? KnownUnits.SECOND
                : context.units.clock().unit();
        return clock.dimension().keySet().stream()
                .allMatch(base ->
                        unit.dimension().getOrDefault(base, BigFraction.ZERO).doubleValue() < 0);
    }

    /** The declaration whose range holds: this one, or the nearest that it overrides. */
    Optional<ValueDecl> ranged() {
        if (declaration.getRange() != null) {
            return Optional.of(declaration);
        }
        for (Entry entry = slot.family.entry(); entry != null; entry = entry.overridden()) {
            if (entry.declaration() instanceof ValueDecl earlier
                    && earlier.getRange() != null
                    && Ast.keyword(earlier).equals(Ast.keyword(declaration))) {
                return Optional.of(earlier);
            }
        }
        return Optional.empty();
    }

    Bounds bounds() {
        Bounds usual = slot.is("compartment") ? Bounds.NON_NEGATIVE : Bounds.ANY;
        ValueDecl ranged = ranged().orElse(null);
        Term own = context.values.value(slot);
        if (ranged == null || own.isBroken()) {
            return usual;
        }
        if (!slot.isInput()) {
            if (ranged.equals(declaration)) {
                context.error(
                        NameCodes.WRONG_KIND,
                        ranged.getRange(),
                        slot.bindings,
                        "Only a compartment or a parameter can have a range.",
                        "Remove it. To keep a value within limits, use min and max.");
            }
            return usual;
        }
        Measure written = own.measure();
        if (!ranged.equals(declaration)) {
            // An inherited range is in the unit that it was written for, and goes if that no longer fits.
            Unit before = context.values.inheritedUnit(slot).orElse(Unit.NONE);
            boolean readable = Stream.of(
                            ranged.getRange().getLow(), ranged.getRange().getHigh())
                    .allMatch(this::isResolved);
            if (!readable || (!before.isNone() && !before.convertsTo(written.unit()))) {
                return usual;
            }
            written = before.isNone() ? written : Measure.of(before);
        }
        return new Bounds(
                end(ranged.getRange().getLow(), own, written),
                end(ranged.getRange().getHigh(), own, written));
    }

    /** Whether every name in an overridden declaration's range still means something here. */
    private boolean isResolved(Expression end) {
        return Stream.concat(Stream.of(end), EcoreUtil2.eAllContentsAsList(end).stream())
                .filter(Reference.class::isInstance)
                .allMatch(name ->
                        context.links.builtin(name) != null || context.links.declaration(name) instanceof Member);
    }

    private Expr end(Expression end, Term own, Measure written) {
        Term term = context.lower(end, slot.bindings);
        if (term.has(Term.READS_STATE | Term.READS_TIME)) {
            return context.error(
                            NameCodes.NOT_CONSTANT,
                            end,
                            slot.bindings,
                            "A range cannot change during a run.",
                            "Write its ends with numbers and parameters.")
                    .expr();
        }
        if (Shares.isShare(end) && !own.measure().unit().dimension().isEmpty()) {
            return Algebra.times(term.expr(), own.expr());
        }
        return context.units
                .give(
                        term.isBare() ? term.as(written) : term,
                        end,
                        slot.bindings,
                        own.measure(),
                        Conversions.Bare.SILENTLY,
                        () -> "'" + slot.name + "' is in")
                .expr();
    }
}
