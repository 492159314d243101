package atoll.lowering;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.TextLiteral;
import atoll.model.Symbol;
import atoll.model.Typing;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.simulate.Simulate;
import atoll.study.DataOptions;
import atoll.study.Observed;
import atoll.study.Option;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import atoll.syntax.Spelling;
import atoll.syntax.Suggestions;
import atoll.units.Unit;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** Checks a study's options against what its kind declares. */
final class StudyOptions {
    private final StudyScope scope;
    private final StudyKind kind;
    private final Map<String, OptionValue> given = new LinkedHashMap<>();

    StudyOptions(StudyScope scope, StudyKind kind) {
        this.scope = scope;
        this.kind = kind;
    }

    Optional<Option> declared(String name) {
        return kind.options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst();
    }

    Options lower(List<OptionSpec> specs) {
        Map<String, OptionSpec> seen = new HashMap<>();
        int errors = scope.context.problems().errors();
        // An amount takes its unit from another option, so amounts come last.
        for (OptionSpec spec : specs.stream()
                .sorted(Comparator.comparing(each -> declared(each.getName())
                        .filter(option -> option.type() == Option.Type.AMOUNT)
                        .isPresent()))
                .toList()) {
            Option option = declared(spec.getName()).orElse(null);
            if (option == null) {
                unknown(spec);
            } else if (seen.putIfAbsent(spec.getName(), spec) != null) {
                scope.context
                        .problems()
                        .add(
                                NameCodes.DUPLICATE,
                                Ast.nameSpan(spec),
                                "The option '" + spec.getName() + "' is given twice.",
                                "Keep one of the two.");
            } else {
                value(option, spec).ifPresent(value -> given.put(option.name(), value));
            }
        }
        if (kind.options().contains(DataOptions.MATCH)
                && errors == scope.context.problems().errors()) {
            new Observations(scope, seen, new Options(given))
                    .read()
                    .ifPresent(data -> given.put(DataOptions.DATA.name(), data));
            calendarStart(new Options(given)).ifPresent(from -> given.put(Simulate.FROM.name(), from));
        }
        return new Options(Collections.unmodifiableMap(given));
    }

    /** Observations in calendar years start a run where they would start a fit, unless it is to end before them. */
    private Optional<OptionValue> calendarStart(Options options) {
        double start = Observed.calendarStart(options.observed(DataOptions.DATA), scope.model.timeUnit())
                .orElse(Double.NaN);
        boolean reached = !(options.given().get(Simulate.UNTIL.name()) instanceof OptionValue.Numeric until)
                || (until.value() instanceof Expr.Constant end && end.value() > start);
        return Double.isNaN(start)
                        || !reached
                        || options.has(Simulate.FROM)
                        || !kind.options().contains(Simulate.FROM)
                ? Optional.empty()
                : Optional.of(new OptionValue.Numeric(
                        Algebra.constant(start), false, options.span(DataOptions.DATA, Span.NONE)));
    }

    private void unknown(OptionSpec spec) {
        String name = spec.getName();
        List<String> names = kind.options().stream().map(Option::name).toList();
        String advice = scope.hasValue(name)
                ? "To set a value of the model, put it after the model's name: " + Typing.name(scope.model.name()) + "("
                        + Typing.name(name) + " = …)."
                : "Its options are " + Words.list(names, "and") + ".";
        scope.context
                .problems()
                .add(Suggestions.unknown(
                        StudyCodes.UNKNOWN_OPTION,
                        Ast.nameSpan(spec),
                        name,
                        scope.hasValue(name) ? List.of() : names,
                        "'" + kind.name() + "' has no option '" + name + "'.",
                        advice));
    }

    private Optional<OptionValue> value(Option option, OptionSpec spec) {
        List<Expression> values = spec.getValues();
        Span first = Ast.span(values.get(0));
        Span span = Ast.source(spec).span(first.offset(), Ast.span(spec).end() - first.offset());
        boolean many = EnumSet.of(
                        Option.Type.WORDS,
                        Option.Type.QUANTITIES,
                        Option.Type.COLUMNS,
                        Option.Type.INPUTS,
                        Option.Type.SPREADS)
                .contains(option.type());
        if (!many && values.size() > 1) {
            scope.context
                    .problems()
                    .add(
                            Commas.mistaken(values)
                                    .orElse(
                                            new Diagnostic(
                                                    StudyCodes.BAD_OPTION_VALUE,
                                                    span,
                                                    "'" + option.name() + "' takes one value, but is given "
                                                            + values.size() + ".",
                                                    "Options need no commas between them. To try several values, sweep it with 'for'.")));
            return Optional.empty();
        }
        int errors = scope.context.problems().errors();
        OptionValue value =
                switch (option.type()) {
                    case NUMBER, COUNT, TIME, AMOUNT ->
                        new OptionValue.Numeric(
                                number(option, values.get(0)).expr(), Shares.isShare(values.get(0)), span);
                    case WORD, WORDS, TEXT, FILE ->
                        new OptionValue.Text(
                                values.stream().map(each -> word(option, each)).toList(), span);
                    case SPREADS -> new OptionValue.Spreads(Spreads.lower(scope, values), span);
                    case MATCHES -> new OptionValue.Text(List.of(), span);
                    case SETTINGS -> new OptionValue.Settings(settings(option, values.get(0)), span);
                    default ->
                        new OptionValue.Quantities(
                                values.stream()
                                        .flatMap(each -> quantities(option, each, many).stream())
                                        .toList(),
                                span);
                };
        return errors == scope.context.problems().errors() ? Optional.of(value) : Optional.empty();
    }

    /** The unit of a numeric option. */
    Unit unit(Option option) {
        if (option.type() == Option.Type.AMOUNT && given.get(option.unitOf()) instanceof OptionValue.Quantities of) {
            return of.quantities().get(0).unit();
        }
        return option.type() == Option.Type.TIME ? scope.model.timeUnit() : Unit.NONE;
    }

    /** A value of a numeric option, in its unit. */
    Term convert(Option option, Expression written) {
        String name = "'" + option.name() + "'";
        if (option.type() == Option.Type.TIME) {
            return scope.time(written, name);
        }
        Term term = scope.constant(written);
        if (option.type() == Option.Type.AMOUNT
                && (Shares.isShare(written)
                        || (!given.containsKey(option.unitOf())
                                && scope.context.problems().errors() > 0))) {
            return term;
        }
        return scope.in(unit(option), term, written, name);
    }

    private Term number(Option option, Expression written) {
        Term term = convert(option, written);
        if (term.isFixed()) {
            check(option, term.fixed(), written);
        }
        return term;
    }

    void check(Option option, double value, EObject written) {
        option.refuses(value)
                .ifPresent(allowed -> scope.error(
                        StudyCodes.BAD_OPTION_VALUE,
                        written,
                        "'" + option.name() + "' cannot be " + Words.number(value) + ".",
                        "Give " + allowed + "."));
    }

    private String word(Option option, Expression written) {
        String word = written instanceof TextLiteral text ? text.getText() : Spelling.name(Ast.text(written));
        if (option.type() == Option.Type.TEXT || option.type() == Option.Type.FILE) {
            if (!(written instanceof TextLiteral)) {
                scope.error(
                        StudyCodes.BAD_OPTION_VALUE,
                        written,
                        "'" + option.name() + "' needs text in double quotes.",
                        "Write " + Spelling.quoted(word) + ".");
            } else if (option.type() == Option.Type.FILE) {
                return scope.path(written, word);
            }
        } else if (!option.choices().isEmpty() && !option.choices().contains(word)) {
            scope.context
                    .problems()
                    .add(Suggestions.unknown(
                            StudyCodes.BAD_OPTION_VALUE,
                            Ast.span(written),
                            word,
                            option.choices(),
                            "'" + option.name() + "' cannot be '" + word + "'.",
                            "Choose " + Words.list(option.choices(), "or") + "."));
        }
        return word;
    }

    private Map<Ref, Expr> settings(Option option, Expression written) {
        Map<Ref, Expr> settings = new LinkedHashMap<>();
        if (written instanceof Group group && group.getItems().stream().allMatch(item -> item.getAssigned() != null)) {
            group.getItems().forEach(item -> scope.set(item.getValue(), item.getAssigned(), settings));
        } else if (scope.model.compartments().size() == 1
                && !(written instanceof Group list && list.getItems().size() > 1)) {
            Symbol only = scope.model.compartments().get(0).symbol();
            settings.put(
                    Ref.compartment(0),
                    scope.in(only.unit(), scope.constant(written), written, "'" + only.name() + "'")
                            .expr());
        } else {
            scope.error(
                    StudyCodes.BAD_OPTION_VALUE,
                    written,
                    "'" + option.name() + "' needs names with values, in brackets.",
                    "Write it as in: " + option.name() + " = (prey = 1, predator = 0)");
        }
        return settings;
    }

    private List<Quantity> quantities(Option option, Expression written, boolean many) {
        Context context = scope.context;
        Span span = Ast.span(written);
        Option.Type type = option.type();
        if (type == Option.Type.COLUMNS
                && (written instanceof TextLiteral
                        || (written instanceof Reference name
                                && !scope.hasValue(name.getName())
                                && !isMisspelt(name)))) {
            return List.of(Quantity.column(columnName(written), span));
        }
        List<Slot> slots;
        if (type == Option.Type.PARAMETER || type == Option.Type.COMPARTMENT || type == Option.Type.INPUTS) {
            slots = scope.inputs(written, option.name().matches("estimate|vary") ? option.name() : "choose");
            String wanted = type.name().toLowerCase(Locale.ROOT);
            if (type != Option.Type.INPUTS && !slots.isEmpty() && !slots.get(0).is(wanted)) {
                scope.error(
                        StudyCodes.BAD_OPTION_VALUE,
                        written,
                        "'" + option.name() + "' needs a " + wanted + ", but " + Ast.quote(written) + " is "
                                + Ast.noun(slots.get(0).declaration) + ".",
                        "Name one of the model's " + wanted + "s.");
            }
        } else if (!scope.resolve(written)) {
            return List.of();
        } else if (type != Option.Type.CONDITION
                && written instanceof Reference reference
                && context.values.family(reference).isPresent()) {
            slots = context.values.slots(reference, Bindings.NONE);
        } else {
            Term term = type == Option.Type.CONDITION
                    ? context.expressions.condition(written, Bindings.NONE)
                    : context.lower(written, Bindings.NONE);
            return List.of(new Quantity(
                    Ast.text(written), term.expr(), context.units.inference().resolve(term.measure()), span));
        }
        if (!many && slots.size() > 1) {
            scope.error(
                    NameCodes.BAD_INDEX,
                    written,
                    "'" + option.name() + "' takes one value, but " + Ast.quote(written) + " has "
                            + Words.count(slots.size(), "element") + ".",
                    slots.get(0).family.usage());
        }
        return slots.stream()
                .map(slot -> new Quantity(
                        slot.name, slot.ref, scope.model.symbol(slot.ref).unit(), span))
                .toList();
    }

    /**
     * A column is only known after a run, but a name that is nearly one of the model's is a slip that need not wait.
     */
    private boolean isMisspelt(Reference name) {
        boolean mentioned =
                kind.tables().stream().anyMatch(table -> table.help().contains(name.getName()))
                        || declared(name.getName()).isPresent();
        return !mentioned
                && !name.getName().contains("_")
                && Misspelling.nearest(
                                name.getName(),
                                scope.context.variant.entries().stream()
                                        .filter(Entry::isValue)
                                        .map(Entry::name)
                                        .toList())
                        .isPresent();
    }

    /** A column's name as results print it, from the way that it is written. */
    static String columnName(Expression written) {
        if (written instanceof Reference reference) {
            return reference.getName()
                    + (reference.getIndices().isEmpty()
                            ? ""
                            : reference.getIndices().stream()
                                    .map(StudyOptions::columnName)
                                    .collect(joining(",", "[", "]")));
        }
        return written instanceof TextLiteral text ? text.getText() : Ast.text(written);
    }
}
