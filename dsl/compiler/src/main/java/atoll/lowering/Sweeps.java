package atoll.lowering;

import atoll.expression.Ref;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.SweepSpec;
import atoll.measure.Inference;
import atoll.model.Dependencies;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.source.Limits;
import atoll.study.Option;
import atoll.study.StudyCodes;
import atoll.study.Sweep;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import atoll.syntax.Spelling;
import atoll.units.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns each {@code for} of a study into its values.
 *
 * @param read gathers the model's values that they are computed from
 */
record Sweeps(StudyScope scope, StudyOptions options, Scenario base, Set<Ref> read) {
    /** The number of steps in a range that gives no step. */
    private static final int USUAL_STEPS = 50;

    /** What is swept, and how a written value becomes one of its numbers. */
    private record Target(
            String name,
            Unit unit,
            List<Ref> refs,
            @Nullable Option option,
            Function<Expression, Term> reader) {}

    Optional<Sweep> lower(SweepSpec spec) {
        int errors = scope.context.problems().errors();
        Target target = target(spec.getTarget());
        if (target == null) {
            return Optional.empty();
        }
        List<Expression> listed = listed(spec);
        double[] values = listed.isEmpty() ? range(spec, target) : list(spec, listed, target);
        Option option = target.option();
        if (errors != scope.context.problems().errors()) {
            return Optional.empty();
        }
        List<Expression> written = listed.isEmpty()
                ? Stream.of(spec.getFirst(), spec.getLast())
                        .filter(Objects::nonNull)
                        .toList()
                : listed;
        boolean share = option != null && written.stream().anyMatch(Shares::isShare);
        if (option != null) {
            DoubleStream.of(values).forEach(value -> options.check(option, value, spec));
            if (share
                    && option.type() == Option.Type.AMOUNT
                    && written.stream()
                            .anyMatch(each ->
                                    !Shares.isShare(each) && !Ast.text(each).equals("0"))) {
                scope.error(
                        StudyCodes.BAD_SWEEP,
                        spec,
                        "A sweep of '" + option.name() + "' cannot mix percentages and amounts.",
                        "Write all of its values in one way.");
            }
        }
        return Optional.of(new Sweep(
                target.name(),
                share ? Unit.NONE : target.unit(),
                target.refs(),
                values,
                share,
                Ast.span(spec.getTarget())));
    }

    private @Nullable Target target(Reference name) {
        Option option = options.declared(name.getName())
                .filter(found -> found.type().isNumeric() && !scope.hasValue(name.getName()))
                .orElse(null);
        if (option != null) {
            return new Target(
                    option.name(),
                    options.unit(option),
                    List.of(),
                    option,
                    written -> options.convert(option, written));
        }
        List<Slot> slots = scope.inputs(name, "sweep");
        if (slots.isEmpty()) {
            return null;
        }
        Slot first = slots.get(0);
        Unit unit = scope.model.symbol(first.ref).unit();
        if (slots.stream().anyMatch(slot -> !scope.model.symbol(slot.ref).unit().equals(unit))) {
            scope.error(
                    StudyCodes.BAD_SWEEP,
                    name,
                    "The elements of '" + name.getName() + "' have different units, so they cannot be swept together.",
                    "Give them one unit, or sweep one element.");
        }
        return new Target(
                name.getIndices().isEmpty() ? name.getName() : first.name,
                unit,
                slots.stream().map(slot -> slot.ref).toList(),
                null,
                written -> scope.valueFor(first, scope.constant(written), written));
    }

    private static List<Expression> listed(SweepSpec spec) {
        if (spec.getFirst() == null || spec.getLast() != null) {
            return List.of();
        }
        return spec.getFirst() instanceof Group group
                ? group.getItems().stream().map(Argument::getValue).toList()
                : List.of(spec.getFirst());
    }

    private double[] list(SweepSpec spec, List<Expression> listed, Target target) {
        if (spec.getStep() != null) {
            scope.error(
                    StudyCodes.BAD_SWEEP,
                    spec.getStep(),
                    "A list of values has no step.",
                    "Remove it, or write a range: 0 .. 1 step 0.1");
        }
        Commas.doubtful(listed).ifPresent(scope.context.problems()::add);
        if (!(spec.getFirst() instanceof Group group) || group.getUnit() == null) {
            return listed.stream()
                    .mapToDouble(written -> number(target.reader().apply(written), written))
                    .toArray();
        }
        return listed.stream()
                .mapToDouble(written -> {
                    Term term = scope.constant(written);
                    scope.context.units.activateFor(group);
                    return number(
                            scope.in(
                                    target.unit(),
                                    scope.context.expressions.within(group, term, written, Bindings.NONE),
                                    group,
                                    "'" + target.name() + "'"),
                            written);
                })
                .toArray();
    }

    private double number(Term term, Expression written) {
        read.addAll(Dependencies.ordered(scope.model, List.of(term.expr()), ref -> true));
        double value = term.isBroken() ? 1 : base.value(term.expr());
        if (!Double.isFinite(value)) {
            scope.error(
                    StudyCodes.BAD_SWEEP,
                    written,
                    Ast.quote(written) + " is not a finite number.",
                    "A sweep needs values that it can try.");
        }
        return value;
    }

    private double[] range(SweepSpec spec, Target target) {
        int errors = scope.context.problems().errors();
        Interval ends;
        if (spec.getFirst() != null) {
            ends = new Interval(
                    number(target.reader().apply(spec.getFirst()), spec.getFirst()),
                    number(target.reader().apply(spec.getLast()), spec.getLast()));
            warnOfMixedUnits(spec, target);
        } else {
            ends = target.refs().isEmpty()
                    ? new Interval(0, Double.NaN)
                    : base.range(target.refs().get(0));
            if (!ends.isFinite()) {
                scope.error(
                        StudyCodes.BAD_SWEEP,
                        spec.getTarget(),
                        "'" + target.name() + "' declares no finite range to sweep.",
                        "Give one: for " + Ast.text(spec.getTarget()) + " in 0 .. 1 step 0.1");
            }
        }
        boolean whole = target.option() != null && target.option().type() == Option.Type.COUNT;
        double length = Math.abs(ends.high() - ends.low());
        double step = spec.getStep() == null
                ? whole ? 1 : length / USUAL_STEPS
                : Math.abs(number(target.reader().apply(spec.getStep()), spec.getStep()));
        if (errors != scope.context.problems().errors() || length == 0) {
            return new double[] {ends.low()};
        }
        if (step == 0) {
            scope.error(
                    StudyCodes.BAD_SWEEP,
                    spec.getStep(),
                    "A sweep cannot have a step of 0.",
                    "Give the distance between its values.");
            return new double[0];
        }
        double steps = Math.floor(length / step * (1 + 1e-12) + 1e-9);
        if (steps >= Limits.SWEEP_VALUES) {
            throw Limits.exceeded(
                    Ast.span(spec),
                    "This sweep has too many values",
                    Limits.SWEEP_VALUES,
                    "values",
                    "Use a larger step.");
        }
        // Decimal arithmetic makes the third step from 0 by 0.1 exactly 0.3.
        BigDecimal from = BigDecimal.valueOf(ends.low());
        BigDecimal stride = BigDecimal.valueOf(Math.copySign(step, ends.high() - ends.low()))
                .round(new MathContext(15));
        double[] values = IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(
                        i -> from.add(stride.multiply(BigDecimal.valueOf(i))).doubleValue())
                .toArray();
        if (Math.abs(values[values.length - 1] - ends.high()) <= 1e-9 * step + 1e-12 * length) {
            values[values.length - 1] = ends.high();
        }
        return values;
    }

    /** In "1 .. 5 [year]" the 1 is in the target's unit, which may be days. */
    private void warnOfMixedUnits(SweepSpec spec, Target target) {
        List<NumberLiteral> literals = Stream.of(spec.getFirst(), spec.getLast(), spec.getStep())
                .filter(NumberLiteral.class::isInstance)
                .map(NumberLiteral.class::cast)
                .toList();
        boolean other = literals.stream()
                .map(NumberLiteral::getUnit)
                .filter(Objects::nonNull)
                .flatMap(unit -> scope.context.unitReader.read(unit).stream())
                .anyMatch(unit -> unit.convertsTo(target.unit()) && unit.factorTo(target.unit()) != 1);
        literals.stream()
                .filter(literal -> other
                        && literal.getUnit() == null
                        && !literal.isPercent()
                        && Spelling.number(literal.getDigits()) != 0)
                .forEach(literal ->
                        scope.context.problems().add(Inference.missing(literal, literal.getDigits(), target.unit())));
    }
}
