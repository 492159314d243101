package atoll.editing;

import atoll.grammar.ast.ModelDecl;
import atoll.lowering.LoweredModel;
import atoll.model.Typing;
import atoll.scope.Entry;
import atoll.scope.WebField;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** The completions found so far at one place, which keeps those that suit what is typed. */
final class Offers {
    final Place place;
    final Document document;
    final @Nullable LoweredModel model;
    final String typed;
    private final Map<String, Completion> found = new LinkedHashMap<>();

    Offers(Place place, Document original, Document document) {
        this.place = place;
        this.document = document;
        typed = Spelling.name(original.source().text(place.word())).toLowerCase(Locale.ROOT);
        String name = place.heading(0).equals("study")
                ? place.heading(4)
                : place.heading(0).equals("function") ? "" : place.heading(1);
        model = document.scope().find(ModelDecl.class, name).stream()
                .findFirst()
                .flatMap(document.compilation()::lowered)
                .orElse(null);
    }

    /** Those that begin with what is typed come first. */
    List<Completion> sorted() {
        List<Completion> offers = new ArrayList<>(found.values());
        offers.sort(Comparator.comparing(
                offer -> !offer.label().toLowerCase(Locale.ROOT).startsWith(typed)));
        return offers;
    }

    Stream<Entry> entries() {
        return model == null ? Stream.empty() : model.variant().entries().stream();
    }

    Stream<Entry> inherited() {
        return model == null
                ? Stream.empty()
                : model.variant().parent().stream().flatMap(parent -> parent.entries().stream());
    }

    static boolean isInput(Entry entry) {
        return entry.is("compartment") || entry.is("parameter");
    }

    void values(Predicate<Entry> wanted) {
        entries().filter(wanted).forEach(this::value);
    }

    void value(Entry entry) {
        // A web has too many values to list. Those that no line states are offered once their group's name is begun.
        if (entry.field() != null
                && typed.isEmpty()
                && (entry.field() instanceof WebField.Listed
                        || (entry.isImplied() && !entry.name().endsWith(".effort")))) {
            return;
        }
        String unit = model == null
                ? ""
                : model.unit(entry.name())
                        .filter(known -> !known.isNone())
                        .map(known -> " in " + known)
                        .orElse("");
        offer(
                entry.name(),
                (entry.field() == null ? Ast.keyword(entry.declaration()) : entry.keyword()) + unit,
                entry.label(),
                entry.field() == null ? Role.of(entry.declaration()) : Role.PARAMETER,
                entry.field() == null ? Typing.name(entry.name()) : Typing.dotted(entry.name()));
    }

    void name(EObject declaration, String detail) {
        offer(
                Ast.name(declaration),
                detail,
                Ast.documentation(declaration),
                Role.of(declaration),
                Typing.name(Ast.name(declaration)));
    }

    void offer(String label, String detail, String documentation, Role role, String text) {
        String folded = label.toLowerCase(Locale.ROOT);
        if (folded.startsWith(typed) || (typed.length() > 2 && folded.contains(typed))) {
            found.putIfAbsent(label, new Completion(place.word(), label, detail, documentation, role, text));
        }
    }
}
