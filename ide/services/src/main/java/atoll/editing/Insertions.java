package atoll.editing;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.source.SourceText;
import atoll.syntax.Ast;
import java.util.List;
import java.util.Optional;

/** Where a new declaration goes. */
final class Insertions {
    private Insertions() {}

    /**
     * Adds lines to a model: after its last declaration with this keyword, or else after its compartments, or first.
     */
    static Edit member(ModelDecl model, String keyword, List<String> lines) {
        SourceText source = Ast.source(model);
        Optional<Member> anchor =
                last(model, keyword).or(() -> last(model, "compartment")).or(() -> last(model, "time"));
        Span whole = Ast.span(model);
        int after = anchor.map(member -> Ast.span(member).end())
                .orElseGet(() -> source.text()
                                .indexOf(
                                        '{',
                                        Ast.span(model, model.getParent() == null ? "name" : "parent")
                                                .end())
                        + 1);
        int line = source.lineAt(after);
        String rest = source.line(line).substring(after - source.lineStart(line));
        boolean alone = rest.isBlank() || rest.strip().startsWith("//");
        String indent = source.line(whole.line()).replaceFirst("\\S.*", "") + "    ";
        String text =
                lines.stream().map(each -> source.lineEnd() + indent + each).collect(joining());
        return new Edit(source.span(alone ? after + rest.length() : after, 0), alone ? text : text + source.lineEnd());
    }

    private static Optional<Member> last(ModelDecl model, String keyword) {
        return model.getMembers().stream()
                .filter(member -> Ast.keyword(member).equals(keyword))
                .reduce((first, second) -> second);
    }
}
