package atoll.compiler;

import atoll.grammar.ast.AstPackage;
import atoll.grammar.ast.Member;
import atoll.lowering.LoweredModel;
import atoll.scope.Entry;
import atoll.scope.FileScope;
import atoll.scope.NameCodes;
import atoll.scope.WebField;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.web.Trait;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;

/** Warns of declarations that do nothing in any of a file's models or studies, which often means a forgotten term. */
final class IdleChecks {
    private IdleChecks() {}

    static void check(FileScope file, List<LoweredModel> models, Problems problems) {
        Set<EObject> used = new HashSet<>();
        Set<Member> changed = new HashSet<>();
        for (LoweredModel model : models) {
            model.links().own().forEach((use, declaration) -> {
                if (isRead(use)) {
                    used.add(declaration);
                }
            });
            changed.addAll(model.changed());
        }
        for (LoweredModel model : models) {
            if (!file.file().root().equals(model.variant().declaration().eContainer())) {
                continue;
            }
            for (Entry entry : model.variant().entries()) {
                Member declaration = entry.declaration();
                if (!model.variant().owns(declaration) || entry.field() != null || isWebDefault(model, entry)) {
                    continue;
                }
                if (entry.is("parameter")
                        && !used.contains(declaration)
                        && !isSnapshot(model, entry)
                        && !isOverriddenAndUsed(declaration, models, used)) {
                    problems.add(
                            NameCodes.UNUSED_PARAMETER,
                            Ast.nameSpan(declaration),
                            "The parameter '" + entry.name() + "' is never used.",
                            "Is it missing from a flow or an equation? If not, remove it.");
                } else if (entry.is("compartment") && !changed.contains(declaration)) {
                    problems.add(
                            NameCodes.UNCHANGED_COMPARTMENT,
                            Ast.nameSpan(declaration),
                            "Nothing changes the compartment '" + entry.name() + "'.",
                            "Give it a flow, an equation or an event. If it is meant to be constant, make it a parameter.");
                }
            }
        }
    }

    /** A value that is kept from the start may be there just to be shown. */
    private static boolean isSnapshot(LoweredModel model, Entry entry) {
        return model.model()
                .flatMap(whole -> whole.find(entry.name()).filter(whole::isSnapshot))
                .isPresent();
    }

    private static boolean isWebDefault(LoweredModel model, Entry entry) {
        return model.variant().isWeb()
                && Stream.of(Trait.values())
                        .anyMatch(trait -> entry.name().equals(trait.word())
                                && model.variant().shared(new WebField.Single("any", trait)) != null);
    }

    /** Being set or swept is no use: the value still goes nowhere. */
    private static boolean isRead(EObject use) {
        EStructuralFeature place = use.eContainingFeature();
        return !AstPackage.Literals.SETTING__TARGET.equals(place)
                && !AstPackage.Literals.SWEEP_SPEC__TARGET.equals(place);
    }

    private static boolean isOverriddenAndUsed(Member declaration, List<LoweredModel> models, Set<EObject> used) {
        return models.stream()
                .map(model -> model.variant().entry(Ast.name(declaration)))
                .anyMatch(entry -> entry != null
                        && entry.overridden() != null
                        && entry.overridden().declaration().equals(declaration)
                        && used.contains(entry.declaration()));
    }
}
