package atoll.editing;

import atoll.diagnostic.Span;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Removed;
import atoll.grammar.ast.ShareList;
import atoll.grammar.ast.ValueDecl;
import atoll.scope.Entry;
import atoll.scope.Variant;
import atoll.scope.WebField;
import atoll.source.SourceText;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.syntax.Token;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Finds the groups inside a web's names: {@code cod} and {@code sprat} in {@code cod.eats.sprat}. */
final class WebPlaces {
    private WebPlaces() {}

    /** The value of a web that a part gives or names, or null. */
    static @Nullable Entry entry(EObject part, Variant variant) {
        Entry entry = null;
        if (part instanceof Reference reference) {
            entry = variant.entry(reference);
        } else if (part instanceof Removed removed) {
            entry = variant.parent()
                    .map(parent -> parent.entry(removed.getName()))
                    .orElse(null);
        } else if (part instanceof ValueDecl value) {
            String owner = Ast.enclosing(value, PartDecl.class)
                    .map(group -> group.getName() + ".")
                    .orElse("");
            entry = variant.entry(owner
                    + (value.eContainer() instanceof ShareList list ? list.getName() + "." : "")
                    + value.getName());
        }
        return entry == null || entry.field() == null ? null : entry;
    }

    /** Reports the groups that a part names, and says whether the part is the web's own, and so no name to rename. */
    static boolean visit(EObject part, Variant variant, BiConsumer<Span, PartDecl> found) {
        BiConsumer<Span, String> group =
                (span, name) -> Optional.ofNullable(variant.parts().get(name))
                        .or(() -> variant.parent().map(parent -> parent.parts().get(name)))
                        .ifPresent(declaration -> found.accept(span, declaration));
        if (part.eContainer() instanceof ShareList) {
            group.accept(Ast.nameSpan(part), Ast.name(part));
            return true;
        }

        Entry entry = entry(part, variant);
        WebField field = entry == null ? null : entry.field();
        if (field == null) {
            return part instanceof ShareList || part.eContainer() instanceof PartDecl;
        }
        Span whole = Ast.nameSpan(part);
        SourceText source = Ast.source(part);
        List<Span> words = Token.of(new SourceText("", source.text(whole))).stream()
                .filter(Token::isWord)
                .map(word ->
                        source.span(whole.offset() + word.offset(), word.text().length()))
                .toList();
        if (words.size() > 1 && Spelling.name(source.text(words.get(0))).equals(field.part())) {
            group.accept(words.get(0), field.part());
        }
        if (words.size() > 1 && field instanceof WebField.Listed listed) {
            group.accept(words.get(words.size() - 1), listed.target());
        }
        return true;
    }
}
