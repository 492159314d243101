package atoll.syntax;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Span;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Formal;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.SeriesSource;
import atoll.grammar.ast.SeriesWord;
import atoll.grammar.ast.ValueDecl;
import atoll.source.SourceText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Where the parts of the EMF model stand in their text, and how they were written. */
public final class Ast {
    private Ast() {}

    private static final class Origin extends AdapterImpl {
        private final SourceText source;

        Origin(SourceText source) {
            this.source = source;
        }

        @Override
        public boolean isAdapterForType(Object type) {
            return Origin.class.equals(type);
        }
    }

    static void attach(EObject root, SourceText source) {
        root.eAdapters().add(new Origin(source));
    }

    public static SourceText source(EObject part) {
        return ((Origin) EcoreUtil.getExistingAdapter(EcoreUtil.getRootContainer(part), Origin.class)).source;
    }

    public static Span span(EObject part) {
        return span(part, NodeModelUtils.getNode(part));
    }

    /** The span of one of a part's words, such as its name; or of the whole part, if it lacks that one. */
    public static Span span(EObject part, String feature) {
        EStructuralFeature found = part.eClass().getEStructuralFeature(feature);
        List<INode> nodes = found == null ? List.of() : NodeModelUtils.findNodesForFeature(part, found);
        return nodes.isEmpty() ? span(part) : span(part, nodes.get(0));
    }

    private static Span span(EObject part, INode node) {
        int offset = node.getOffset();
        return source(part).span(offset, node.getEndOffset() - offset);
    }

    public static Span nameSpan(EObject part) {
        return span(part, "name");
    }

    /** The empty span just after a part. */
    public static Span after(EObject part) {
        return source(part).span(span(part).end(), 0);
    }

    /** A part's name, or empty if it has none. */
    public static String name(EObject part) {
        EStructuralFeature feature = part.eClass().getEStructuralFeature("name");
        return feature != null && part.eGet(feature) instanceof String name ? name : "";
    }

    /** The label in quotes at the end of a declaration, or empty. */
    public static String label(EObject part) {
        if (part instanceof ValueDecl value && value.getValue() instanceof SeriesSource source) {
            return source.getWords().stream()
                    .filter(word -> word.getName() == null)
                    .map(SeriesWord::getText)
                    .findFirst()
                    .orElse("");
        }
        EStructuralFeature feature = part.eClass().getEStructuralFeature("label");
        return feature != null && part.eGet(feature) instanceof String label ? label : "";
    }

    /** A part as it was written, on one line and without comments. */
    public static String text(EObject part) {
        return NodeModelUtils.getTokenText(NodeModelUtils.getNode(part));
    }

    /** A part as a message quotes it. */
    public static String quote(EObject part) {
        String text = text(part);
        return "'" + (text.length() > 60 ? text.substring(0, 40) + " … " + text.substring(text.length() - 15) : text)
                + "'";
    }

    /** The text of the comment that starts with two stars just before a declaration, or empty. */
    public static String documentation(EObject declaration) {
        String comment = "";
        for (ILeafNode leaf : NodeModelUtils.getNode(declaration).getLeafNodes()) {
            if (!leaf.isHidden()) {
                break;
            }
            comment = leaf.getText().startsWith("/**") && leaf.getLength() > 4 ? leaf.getText() : comment;
        }
        return comment.isEmpty()
                ? ""
                : comment.substring(3, comment.length() - 2)
                        .lines()
                        .map(line -> line.strip().replaceFirst("^\\*( |$)", ""))
                        .collect(joining("\n"))
                        .strip();
    }

    /** The nearest part of a type around a part, or the part itself. */
    public static <T extends EObject> Optional<T> enclosing(EObject part, Class<T> type) {
        EObject around = part;
        while (around != null && !type.isInstance(around)) {
            around = around.eContainer();
        }
        return Optional.ofNullable(around).map(type::cast);
    }

    /** The keyword that declares a part, or the nearest thing to one. */
    public static String keyword(EObject declaration) {
        if (declaration instanceof ValueDecl value) {
            return value.getKeyword() == null ? "parameter" : value.getKeyword();
        }
        if (declaration instanceof PartDecl part) {
            return part.getKeyword();
        }
        if (declaration instanceof FunctionDecl function) {
            return function.getKeyword();
        }
        if (declaration instanceof Formal) {
            return "argument";
        }
        if (declaration instanceof Binder || declaration instanceof IndexElement) {
            return declaration instanceof Binder ? "index" : "element";
        }
        return declaration instanceof IndexDecl
                ? "index set"
                : declaration.eClass().getName().replace("Decl", "").toLowerCase(Locale.ROOT);
    }

    /** What a declaration is, with its article: "a parameter", "an event". */
    public static String noun(EObject declaration) {
        String keyword = keyword(declaration);
        if (keyword.equals("detritus") || keyword.equals("stages")) {
            return keyword.equals("stages") ? "a set of life stages" : "a detritus group";
        }
        return keyword.equals("let")
                ? "a named expression"
                : ("aeio".indexOf(keyword.charAt(0)) >= 0 ? "an " : "a ") + keyword;
    }
}
