package atoll.editing;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.FlowTerm;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.Reference;
import atoll.model.Typing;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** The quick fixes that declare an unknown name, with the unit that its use calls for. */
final class MissingDeclarations {
    private MissingDeclarations() {}

    static List<Fix> fixes(Document document, Diagnostic diagnostic) {
        ICompositeNode root = NodeModelUtils.getNode(document.scope().file().root());
        if (!diagnostic.code().equals(NameCodes.UNKNOWN_NAME)
                || !diagnostic.span().file().equals(document.source().name())
                || root == null) {
            return List.of();
        }
        ILeafNode leaf =
                NodeModelUtils.findLeafNodeAtOffset(root, diagnostic.span().offset());
        EObject use = leaf == null ? null : NodeModelUtils.findActualSemanticObjectFor(leaf);
        if (!(use instanceof EquationDecl
                || (use instanceof Reference name
                        && name.getIndices().isEmpty()
                        && !(use.eContainer() instanceof Reference)))) {
            return List.of();
        }
        boolean compartment = use instanceof EquationDecl
                || use.eContainer() instanceof FlowTerm
                || List.of("prey", "waste").contains(use.eContainingFeature().getName());
        return Ast.enclosing(use, ModelDecl.class)
                .map(model ->
                        List.of(declare(document, model, compartment ? "compartment" : "parameter", Ast.name(use))))
                .orElse(List.of());
    }

    /** The unit is found by declaring the name with none, and seeing what the compiler reads it as. */
    private static Fix declare(Document document, ModelDecl model, String keyword, String name) {
        String line = keyword + " " + Typing.name(name) + " = 1";
        Document trial =
                document.withText(document.source().edited(List.of(Insertions.member(model, keyword, List.of(line)))));
        Unit unit = trial.scope().find(ModelDecl.class, model.getName()).stream()
                .findFirst()
                .flatMap(trial.compilation()::lowered)
                .flatMap(lowered -> lowered.unit(name))
                .orElse(Unit.NONE);
        String title = "Declare the " + keyword + " '" + name + "'" + (unit.isNone() ? "" : " in " + unit);
        return new Fix(
                title,
                List.of(Insertions.member(
                        model, keyword, List.of(unit.isNone() ? line : line + " [" + unit.typed() + "]"))));
    }
}
