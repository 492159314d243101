package atoll.editing;

import atoll.compiler.Compilation;
import atoll.diagnostic.Span;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.FileEntry;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Removed;
import atoll.grammar.ast.SeriesWord;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.UnitFactor;
import atoll.grammar.ast.ValueDecl;
import atoll.lowering.LoweredModel;
import atoll.scope.Entry;
import atoll.scope.Variant;
import atoll.syntax.Ast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Every name in a file, with its meaning. */
final class Occurrences {
    private final Compilation compilation;
    private final List<Occurrence> all = new ArrayList<>();

    Occurrences(Compilation compilation) {
        this.compilation = compilation;
        for (FileEntry entry : compilation.files().main().file().root().getEntries()) {
            Optional<LoweredModel> model = modelAround(entry);
            visit(entry, model);
            entry.eAllContents().forEachRemaining(part -> visit(part, model));
        }
        all.sort(Comparator.comparingInt(found -> found.span().offset()));
    }

    List<Occurrence> all() {
        return all;
    }

    Optional<Occurrence> at(int offset) {
        return all.stream().filter(found -> found.span().touches(offset)).reduce((first, second) -> second);
    }

    List<Occurrence> of(Occurrence.Identity identity) {
        Map<EObject, Boolean> matches = new HashMap<>();
        return all.stream()
                .filter(found -> matches.computeIfAbsent(
                        found.origin(), origin -> found.identity().equals(identity)))
                .toList();
    }

    /** The model whose names a part can use: the one that it is in, or that its study is of. */
    Optional<LoweredModel> modelAround(EObject part) {
        return Ast.enclosing(part, ModelDecl.class)
                .or(() -> Ast.enclosing(part, StudyDecl.class)
                        .map(study -> (ModelDecl) compilation.fileLinks().declaration(study)))
                .flatMap(compilation::lowered);
    }

    private void visit(EObject part, Optional<LoweredModel> model) {
        Variant variant = model.map(LoweredModel::variant).orElse(null);
        if (variant != null
                && variant.isWeb()
                && WebPlaces.visit(part, variant, (span, group) -> add(span, part, group, false))) {
            return;
        }
        boolean uses = part instanceof Reference
                || part instanceof Call
                || part instanceof EquationDecl
                || part instanceof UnitFactor
                || part instanceof Removed;
        if (!uses && !Ast.name(part).isEmpty() && !(part instanceof OptionSpec || part instanceof SeriesWord)) {
            add(Ast.nameSpan(part), part, part, true);
        }
        EObject target =
                model.map(LoweredModel::links).orElse(compilation.fileLinks()).declaration(part);
        if (variant != null && part instanceof Removed removed) {
            Entry gone =
                    variant.parent().isEmpty() ? null : variant.parent().get().entry(removed.getName());
            target = gone == null ? null : gone.declaration();
        } else if (variant != null && target == null && part instanceof Reference reference) {
            target = byName(reference, variant);
        }
        if (target != null) {
            String feature = part instanceof Binder
                    ? "set"
                    : part instanceof ModelDecl ? "parent" : part instanceof StudyDecl ? "model" : "name";
            add(Ast.span(part, feature), part, target, false);
        }
    }

    /**
     * The names that the compiler takes as they are: an expectation's column, a list's key, or any in a study that
     * failed.
     */
    private static @Nullable EObject byName(Reference reference, Variant variant) {
        boolean key = reference.eContainer() instanceof Argument argument
                && argument.getAssigned() != null
                && reference.equals(argument.getValue());
        Optional<StudyDecl> study = Ast.enclosing(reference, StudyDecl.class);
        boolean word = reference.eContainer() instanceof OptionSpec spec
                && study.flatMap(found -> Studies.option(found.getKind(), spec.getName()))
                        .filter(option -> !option.choices().isEmpty())
                        .isPresent();
        if (word || (key ? reference.eContainer().eContainer() instanceof Call : study.isEmpty())) {
            return null;
        }
        Entry entry = variant.entry(reference.getName());
        boolean asElement = (key && study.isEmpty()) || reference.eContainer() instanceof Reference || entry == null;
        List<IndexElement> elements = variant.elements(reference.getName());
        return asElement && !elements.isEmpty() ? elements.get(0) : entry == null ? null : entry.declaration();
    }

    private void add(Span span, EObject part, EObject declaration, boolean declares) {
        EObject overridden = overridden(declaration);
        EObject origin = declaration;
        for (EObject next = overridden; !next.equals(origin); next = overridden(origin)) {
            origin = next;
        }
        all.add(new Occurrence(span, part, declaration, declares, overridden, origin));
    }

    /** Elements of one name in several sets are one element. */
    private EObject overridden(EObject declaration) {
        if (declaration instanceof Member || declaration instanceof IndexElement) {
            Variant variant =
                    modelAround(declaration).map(LoweredModel::variant).orElse(null);
            String name = Ast.name(declaration);
            if (variant != null && declaration instanceof IndexElement) {
                List<IndexElement> inherited =
                        variant.parent().map(parent -> parent.elements(name)).orElse(List.of());
                return Stream.concat(inherited.stream(), variant.elements(name).stream())
                        .<EObject>map(element -> element)
                        .findFirst()
                        .orElse(declaration);
            }
            if (variant != null && declaration instanceof PartDecl part && part.isOverriding()) {
                return variant.parent()
                        .<EObject>map(parent -> parent.parts().get(name))
                        .orElse(declaration);
            }
            Entry entry = variant == null ? null : variant.entry(name);
            if (entry != null && entry.declaration().equals(declaration)) {
                return entry.overridden() == null
                        ? declaration
                        : entry.overridden().declaration();
            }
            if (entry != null
                    && declaration instanceof ValueDecl patch
                    && entry.patches().contains(patch)) {
                return entry.declaration();
            }
        }
        return declaration;
    }
}
