package atoll.editing;

import atoll.diagnostic.Span;
import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.FileEntry;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.source.SourceText;
import atoll.syntax.Ast;
import atoll.syntax.ParsedFile;
import atoll.syntax.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.eclipse.emf.ecore.EObject;

/** A file's structure: its outline and its folds. */
final class Outline {
    private static final int LONGEST_DETAIL = 60;

    private Outline() {}

    static List<OutlineNode> of(ParsedFile file) {
        return children(file.root());
    }

    private static List<OutlineNode> children(EObject parent) {
        return parent.eContents().stream()
                .filter(part -> (part instanceof FileEntry || part instanceof Member)
                        && !Ast.name(part).isEmpty())
                .map(part -> new OutlineNode(
                        Ast.name(part) + (part instanceof EquationDecl ? "'" : ""),
                        detail(part),
                        Role.of(part),
                        Ast.span(part),
                        Ast.nameSpan(part),
                        children(part)))
                .toList();
    }

    private static String detail(EObject part) {
        String detail = Ast.keyword(part);
        if (!Ast.label(part).isEmpty()) {
            detail = Ast.label(part);
        } else if (part instanceof StudyDecl study) {
            detail = study.getKind() + " " + study.getModel();
        } else if (part instanceof ModelDecl model && model.getParent() != null) {
            detail = "extends " + model.getParent();
        } else if (part instanceof ValueDecl value && (value.getValue() instanceof NumberLiteral)) {
            detail = Ast.text(value.getValue());
        }
        return detail.length() > LONGEST_DETAIL ? detail.substring(0, LONGEST_DETAIL) + "…" : detail;
    }

    /** Blocks are found from the tokens, so that they stay folded while the text has an error. */
    static List<Span> folds(ParsedFile file) {
        SourceText source = file.source();
        List<Span> folds = new ArrayList<>();
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : file.tokens()) {
            if (token.is("{")) {
                open.push(token);
            } else if (token.is("}") && !open.isEmpty()) {
                int start = open.pop().offset();
                folds.add(source.span(start, token.end() - start));
            } else if (token.kind() == Token.Kind.COMMENT) {
                folds.add(token.span(source));
            }
        }
        return folds.stream()
                .filter(span -> source.lineAt(span.end()) > span.line())
                .sorted(Comparator.comparingInt(Span::offset))
                .toList();
    }
}
