package atoll.sbml;

import atoll.compiler.Compilation;
import atoll.compiler.DeepStack;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.measure.UnitCodes;
import atoll.scope.NameCodes;
import atoll.source.SourceText;
import atoll.source.Sources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbml.jsbml.FunctionDefinition;

/**
 * An SBML file as the text of a model. Drafts are compiled to learn what only the compiler knows: whether the units
 * hold, and what the initial values come to.
 *
 * @param notes what could not be carried over as it is
 */
public record Translation(String text, List<Diagnostic> notes) {
    private static final int MOST_ROUNDS = 30;

    /**
     * Translates a file.
     *
     * @param fallback the model's name, if it has no id
     * @throws Fault if the file is not valid SBML, or uses what Atoll cannot follow
     */
    public static Translation of(SourceText source, String fallback) {
        return DeepStack.call(() -> translate(Document.read(source), fallback));
    }

    private static Translation translate(Document document, String fallback) {
        Catalogue catalogue = new Catalogue(document);
        String name = document.id().isEmpty() ? fallback : document.id();
        Draft.Repairs repairs =
                new Draft.Repairs(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), false);
        Draft plain = new Draft(catalogue, repairs, false, name);
        List<Diagnostic> notes = new ArrayList<>(document.notes());
        for (FunctionDefinition function : plain.functions.hiding()) {
            repairs.renamed().add(function.getId());
            notes.add(new Diagnostic(
                    SbmlCodes.DIFFERS,
                    document.place(function),
                    "The model needs Atoll's own '" + function.getId() + "' too, so this function is renamed to '"
                            + plain.functions.name(function) + "'.",
                    "No value changes."));
        }
        plain = repairs.renamed().isEmpty() ? plain : new Draft(catalogue, repairs, false, name);
        Compilation compiled = plain.needsTrial() || !plain.readReactions().isEmpty() || plain.units.areStated()
                ? compile(plain.text())
                : null;
        for (int round = 0; compiled != null && round < MOST_ROUNDS; round++) {
            if (!repair(plain, compiled, repairs)) {
                if (repairs.unfolded()
                        || compiled.diagnostics().stream()
                                .noneMatch(found -> found.code().equals(NameCodes.CYCLE))) {
                    break;
                }
                repairs = new Draft.Repairs(
                        repairs.signed(), repairs.undefined(), repairs.renamed(), repairs.apart(), true);
            }
            plain = new Draft(catalogue, repairs, false, name);
            compiled = compile(plain.text());
        }
        notes.addAll(plain.notes);
        String text = plain.text();
        if (compiled != null && !compiled.failed() && plain.units.areStated()) {
            text = withUnits(new Draft(catalogue, repairs, true, name), compiled, notes)
                    .orElse(text);
        }
        notes.sort(Comparator.comparingInt(note -> note.span().offset()));
        return new Translation(text, List.copyOf(notes));
    }

    private static Compilation compile(String text) {
        return Compilation.of(new SourceText("imported.atoll", text), Sources.DISK);
    }

    /** Says whether there is anything new to repair. */
    private static boolean repair(Draft draft, Compilation compiled, Draft.Repairs repairs) {
        boolean any = false;
        for (Diagnostic found : compiled.diagnostics()) {
            Value value = draft.declaredOn(found.span().line()).orElse(null);
            if (found.code().equals(NameCodes.CYCLE)) {
                any |= repairs.apart().addAll(draft.readReactions());
            } else if (value != null && found.code().equals(NameCodes.OUTSIDE_RANGE)) {
                any |= repairs.signed().add(value.name());
            } else if (value != null && found.code().equals(NameCodes.IMPOSSIBLE_VALUE)) {
                any |= repairs.undefined().add(value.name());
            }
        }
        return any;
    }

    /** The text with units, if they draw no complaint and change no number. */
    private static Optional<String> withUnits(Draft draft, Compilation plain, List<Diagnostic> notes) {
        String text = draft.text();
        Compilation measured = compile(text);
        // Level 2 cannot give a number a unit. Where every parameter has one, the compiler knows those of the numbers.
        List<Edit> edits = complaints(measured)
                .filter(found -> found.code().equals(UnitCodes.MISSING_UNIT)
                        && !found.fixes().isEmpty())
                .filter(found -> draft.declaredOn(found.span().line())
                        .filter(Value::isLiteral)
                        .isEmpty())
                .flatMap(found -> found.fixes().get(0).edits().stream())
                .distinct()
                .toList();
        if (!edits.isEmpty() && edits.size() == complaints(measured).count()) {
            text = measured.source().edited(edits);
            measured = compile(text);
        }
        Diagnostic complaint = complaints(measured).findFirst().orElse(null);
        if (complaint == null
                && Agreement.holds(plain.models().get(0), measured.models().get(0))) {
            return Optional.of(text);
        }
        Document document = draft.catalogue.document;
        Optional<Value> culprit = complaint == null
                ? Optional.empty()
                : draft.declaredOn(complaint.span().line());
        notes.add(
                new Diagnostic(
                        SbmlCodes.UNITS_DROPPED,
                        document.place(culprit.map(Value::element).orElse(document.model())),
                        "The units are incomplete or inconsistent, so all are dropped. "
                                + (complaint == null
                                        ? "Some differ by a factor, which Atoll would convert and SBML does not."
                                        : "For one, " + complaint.message().replaceFirst(", so it is read as .*", ".")),
                        "No number changes. To have the units checked, correct them in the SBML file or add them to the model."));
        return Optional.empty();
    }

    private static Stream<Diagnostic> complaints(Compilation compiled) {
        return compiled.diagnostics().stream()
                .filter(found -> found.isError() || found.code().id().startsWith("W3"));
    }
}
