package atoll.lowering;

import atoll.diagnostic.Span;
import atoll.expression.Ref;
import atoll.grammar.ast.ExpectItem;
import atoll.grammar.ast.ExpectSpec;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.TextLiteral;
import atoll.measure.Measure;
import atoll.model.Dependencies;
import atoll.model.Scenario;
import atoll.scope.Builtin;
import atoll.scope.NameCodes;
import atoll.study.Expectation;
import atoll.study.StudyCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.List;
import java.util.Set;

/** Lowers {@code expect} lines. Their columns are only known, and checked, once the study has run. */
record Expectations(StudyScope scope, Scenario base, Set<Ref> swept) {
    Expectation lower(ExpectSpec spec) {
        return new Expectation(spec.getItems().stream().map(this::item).toList(), Ast.text(spec), Ast.span(spec));
    }

    private Expectation.Item item(ExpectItem item) {
        String column = StudyOptions.columnName(item.getColumn());
        Span span = Ast.span(item.getColumn());
        Expression written = item.getValue();
        boolean bareWord = written instanceof Reference name
                && Builtin.named(name.getName()).isEmpty()
                && !scope.hasValue(name.getName());
        if (written instanceof TextLiteral || (bareWord && item.getTolerance() == null)) {
            if (item.getTolerance() != null) {
                scope.error(StudyCodes.BAD_OPTION_VALUE, item.getTolerance(), "A word has no tolerance.", "Remove it.");
            }
            return new Expectation.Word(column, StudyOptions.columnName(written), span);
        }
        Term value = number(written);
        Unit shown = scope.model
                .find(column)
                .map(ref -> scope.model.symbol(ref).unit())
                .orElse(Unit.NONE);
        if (Shares.isShare(written) && shown.dimension().isEmpty()) {
            value = value.scaled(1 / shown.scale(), Measure.of(shown));
        }
        Expression margin = item.getTolerance();
        if (margin == null) {
            return new Expectation.Near(
                    column, base.value(value.expr()), unit(value), Double.NaN, Unit.NONE, false, span);
        }
        Term tolerance = number(margin);
        if (!(base.value(tolerance.expr()) >= 0)) {
            scope.error(
                    StudyCodes.BAD_OPTION_VALUE,
                    margin,
                    "A tolerance cannot be negative.",
                    "Give how far the result may be from the value, on either side.");
        }
        return new Expectation.Near(
                column,
                base.value(value.expr()),
                unit(value),
                base.value(tolerance.expr()),
                tolerance.measure().isStated() ? unit(tolerance) : unit(value),
                Shares.isShare(margin),
                span);
    }

    private Unit unit(Term term) {
        return scope.context.units.inference().resolve(term.measure());
    }

    private Term number(Expression written) {
        Term term = scope.constant(written);
        if (term.has(Term.READS_STATE)
                || Dependencies.ordered(scope.model, List.of(term.expr()), ref -> true).stream()
                        .anyMatch(swept::contains)) {
            return scope.error(
                    NameCodes.NOT_CONSTANT,
                    written,
                    "An expected value is one number, but " + Ast.quote(written) + " differs from row to row.",
                    "Write it with numbers and parameters that are not swept. To compare two columns, make their difference an output.");
        }
        return term;
    }
}
