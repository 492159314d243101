package atoll.lowering;

import atoll.diagnostic.Code;
import atoll.encoding.TextFile;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Reference;
import atoll.measure.Measure;
import atoll.measure.UnitCodes;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.scope.Entry;
import atoll.scope.FileSet;
import atoll.scope.NameCodes;
import atoll.scope.Resolver;
import atoll.study.StudyCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import atoll.web.WebCodes;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** Lowers the expressions of one study against its model. A bare number here takes the unit of what it is given to. */
final class StudyScope {
    final Context context;
    final Model model;

    private final FileSet files;

    StudyScope(Context context, Model model, FileSet files) {
        this.context = context;
        this.model = model;
        this.files = files;
    }

    /** Resolves the names in a part of the study, and says whether all were found. */
    boolean resolve(EObject part) {
        int errors = context.problems().errors();
        new Resolver(files, context.variant, context.links, context.problems()).resolve(List.of(part));
        context.units.activateFor(part);
        return errors == context.problems().errors();
    }

    /**
     * A path in a file is relative to that file. In a flag it is relative to the working folder, or else to the
     * model's.
     */
    String path(Expression written, String mentioned) {
        try {
            Path path = Ast.source(written).resolve(mentioned);
            Path beside = files.main().file().source().resolve(mentioned);
            return (Ast.source(written).path().isEmpty() && !Files.exists(path) && Files.exists(beside) ? beside : path)
                    .toString();
        } catch (InvalidPathException invalid) {
            error(TextFile.UNREADABLE, written, "This is not a possible name for a file.", "Check its characters.");
            return mentioned;
        }
    }

    boolean hasValue(String name) {
        Entry entry = context.variant.entry(name);
        return entry != null && entry.isValue();
    }

    Term error(Code code, EObject part, String message, String advice) {
        return context.error(code, part, Bindings.NONE, message, advice);
    }

    /** The parameters or compartments that a name stands for; none, after an error. */
    List<Slot> inputs(Expression written, String verb) {
        if (!(written instanceof Reference reference)) {
            error(
                    StudyCodes.BAD_SETTING,
                    written,
                    "Expected the name of a parameter or a compartment, but found " + Ast.quote(written) + ".",
                    "Give a name alone.");
            return List.of();
        }
        List<Slot> slots = resolve(reference) ? context.values.slots(reference, Bindings.NONE) : List.of();
        if (!slots.isEmpty() && model.isCalibrated(slots.get(0).ref)) {
            error(
                    WebCodes.FIXED_BY_BALANCE,
                    reference,
                    "The balance solves for '" + reference.getName() + "', so a study cannot " + verb + " it.",
                    "Choose an input that the web gives. A variant can give this one, and remove another of the group's inputs.");
            return List.of();
        }
        if (!slots.isEmpty() && !slots.get(0).isInput()) {
            error(
                    StudyCodes.BAD_SETTING,
                    reference,
                    "'" + reference.getName() + "' is "
                            + (WebValues.owns(slots.get(0))
                                    ? "a value that changes during a run"
                                    : Ast.noun(slots.get(0).declaration))
                            + ", but a study can only " + verb + " a parameter or a compartment's initial value.",
                    "Declare it as a parameter, or " + verb + " a parameter that it is computed from.");
            return List.of();
        }
        return slots;
    }

    /** A number that is known at the start of a run, with no unit imposed. */
    Term constant(Expression written) {
        return resolve(written) ? requireConstant(context.lower(written, Bindings.NONE), written) : Term.ERROR;
    }

    Term requireConstant(Term term, Expression written) {
        return term.has(Term.READS_TIME)
                ? error(
                        NameCodes.NOT_CONSTANT,
                        written,
                        Ast.quote(written) + " changes with time, but a study needs one number here.",
                        "To make a parameter follow the clock, override it with 'let' in a variant.")
                : term;
    }

    Term time(Expression written, String what) {
        return resolve(written)
                ? requireConstant(context.units.time(written, Bindings.NONE, what), written)
                : Term.ERROR;
    }

    /** A term in the unit that results give for something. */
    Term in(Unit unit, Term term, Expression written, String target) {
        Measure measure = term.measure().isStated()
                ? Measure.of(context.units.inference().resolve(term.measure()))
                : term.measure();
        if (!measure.isStated()
                || term.isBroken()
                || (measure.unit().isNone() && !term.measure().isClosed())
                || !context.units.isActive()) {
            return term.as(Measure.of(unit));
        }
        if (measure.unit().convertsTo(unit)) {
            return term.scaled(measure.unit().factorTo(unit), Measure.of(unit));
        }
        if (unit.isNone()) {
            return error(
                    UnitCodes.MISMATCH,
                    written,
                    Ast.quote(written) + " is in " + measure + ", but " + target + " has no unit.",
                    "Leave out the unit here, or give one in the model.");
        }
        return context.units.mismatch(
                term.as(measure), written, Bindings.NONE, Measure.of(unit), Ast.quote(written), target + " is in");
    }

    /**
     * A value for a parameter or compartment. A percentage of something with a unit is a share of its declared value.
     */
    Term valueFor(Slot slot, Term term, Expression written) {
        Unit unit = model.symbol(slot.ref).unit();
        if (Shares.isShare(written) && term.isFixed() && !unit.dimension().isEmpty()) {
            Expr declared = model.isCalibrated(slot.ref)
                    ? Algebra.constant(Scenario.of(model).value(slot.ref))
                    : model.declared(slot.ref);
            return Term.of(Algebra.times(term.expr(), declared), Measure.of(unit));
        }
        return in(unit, term, written, "'" + slot.name + "'");
    }

    /** Adds what one setting gives, to each element that it names. */
    void set(Expression target, Expression value, Map<Ref, Expr> settings) {
        List<Slot> slots = inputs(target, "set");
        if (!resolve(value)) {
            return;
        }
        for (Slot slot : slots) {
            boolean all = target instanceof Reference reference
                    && reference.getIndices().isEmpty();
            Lists.Item item = all
                    ? Lists.item(context, value, slot, null, Bindings.NONE)
                    : new Lists.Item(context.lower(value, Bindings.NONE), value);
            Term term = valueFor(slot, requireConstant(item.term(), value), item.written());
            if (settings.put(slot.ref, term.expr()) != null && slot.numbers.length == 0) {
                error(NameCodes.DUPLICATE, target, "'" + slot.name + "' is set twice.", "Keep one of the two.");
            }
        }
    }
}
