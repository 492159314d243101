package atoll.format;

import atoll.grammar.ast.EventDecl;
import atoll.grammar.ast.ExpectSpec;
import atoll.grammar.ast.FileEntry;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.Setting;
import atoll.grammar.ast.ShareList;
import atoll.syntax.Ast;
import atoll.syntax.ParsedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/**
 * A token or comment, with what its layout depends on.
 *
 * @param rule the grammar rule that took it
 * @param starts the statement that it starts, if any
 * @param breaks the line ends before it
 * @param gap the spaces before it, on its line
 * @param column where it stood, counting a tab as four
 */
record Piece(
        String text, String rule, boolean comment, @Nullable EObject starts, int breaks, int gap, int column) {
    static List<Piece> of(ParsedFile file) {
        Map<Integer, EObject> statements = new HashMap<>();
        file.root().eAllContents().forEachRemaining(part -> {
            if (isStatement(part)) {
                statements.put(Ast.span(part).offset(), part);
            }
        });
        List<Piece> pieces = new ArrayList<>();
        int breaks = 0;
        int gap = 0;
        int column = 0;
        ICompositeNode root = NodeModelUtils.getNode(file.root());
        for (ILeafNode leaf : root.getRootNode().getLeafNodes()) {
            String text = leaf.getText();
            String[] lines = text.split("\r\n|\r|\n", -1);
            int last = lines[lines.length - 1].replace("\t", "    ").length();
            if (leaf.isHidden() && !text.startsWith("/")) {
                breaks += lines.length - 1;
                gap = lines.length > 1 ? last : gap + last;
            } else {
                String rule = leaf.isHidden()
                        ? ""
                        : GrammarUtil.containingRule(leaf.getGrammarElement()).getName();
                pieces.add(new Piece(
                        leaf.isHidden() ? text.stripTrailing() : text,
                        rule,
                        leaf.isHidden(),
                        statements.get(leaf.getTotalOffset()),
                        breaks,
                        gap,
                        column));
                breaks = 0;
                gap = 0;
            }
            column = lines.length > 1 ? last : column + last;
        }
        return pieces;
    }

    private static boolean isStatement(EObject part) {
        return part instanceof FileEntry
                || (part instanceof Member && !(part.eContainer() instanceof ShareList))
                || part instanceof ShareList
                || part instanceof OptionSpec
                || part instanceof ExpectSpec
                || (part instanceof Setting && part.eContainer() instanceof EventDecl);
    }

    boolean is(String... texts) {
        return Arrays.asList(texts).contains(text);
    }

    /** Whether it is a label or a comment, which stand a little apart. */
    boolean isAside() {
        return comment || text.startsWith("\"");
    }
}
