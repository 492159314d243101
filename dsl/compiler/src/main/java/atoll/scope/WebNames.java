package atoll.scope;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Clock;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Removed;
import atoll.grammar.ast.SeriesSource;
import atoll.grammar.ast.ShareList;
import atoll.grammar.ast.ValueDecl;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import atoll.web.WebCodes;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Turns a variant's groups and fleets into entries: one for each, and one for each of its numbers, stated or not. */
final class WebNames {
    /** The values that a whole web can give, for the groups that do not. */
    static final List<Trait> SHARED = List.of(Trait.VULNERABILITY, Trait.HANDLING, Trait.PRODUCTIVITY);

    private final Variant variant;
    private final Map<String, Entry> entries;
    private final Map<String, PartDecl> parts;
    private final Problems problems;

    WebNames(Variant variant, Map<String, Entry> entries, Map<String, PartDecl> parts, Problems problems) {
        this.variant = variant;
        this.entries = entries;
        this.parts = parts;
        this.problems = problems;
    }

    /** An override changes the lines that it gives, and keeps the rest. A list is replaced as a whole. */
    void declare(PartDecl part) {
        Kind kind = Kind.of(part.getKeyword());
        String name = part.getName();
        boolean inherited = parts.put(name, part) != null;
        List<String> words = Stream.concat(
                        Trait.statable(kind).stream().map(Trait::word),
                        Listing.of(kind).stream().map(Listing::word))
                .distinct()
                .toList();
        for (ValueDecl input : part.getInputs()) {
            Optional<Trait> trait = Trait.statable(kind).stream()
                    .filter(each -> each.word().equals(input.getName()))
                    .findFirst();
            trait.ifPresentOrElse(
                    found -> state(new WebField.Single(name, found), input),
                    () -> misplaced(
                            part,
                            input,
                            words,
                            "is a list, written with no '=', as in: " + input.getName() + " name 1, other 2"));
        }
        Set<String> listed = part.getLists().stream().map(ShareList::getName).collect(Collectors.toSet());
        if (inherited) {
            entries.values()
                    .removeIf(entry -> entry.field() instanceof WebField.Listed old
                            && old.part().equals(name)
                            && listed.contains(old.listing().word()));
        }
        for (ShareList list : part.getLists()) {
            Optional<Listing> listing = Listing.of(kind).stream()
                    .filter(each -> each.word().equals(list.getName()))
                    .findFirst();
            listing.ifPresentOrElse(
                    found -> list.getShares()
                            .forEach(share -> state(new WebField.Listed(name, found, share.getName()), share)),
                    () -> misplaced(part, list, words, "is one number, written as in: " + list.getName() + " = 1"));
        }
    }

    private void misplaced(PartDecl part, EObject line, List<String> words, String form) {
        String word = Ast.name(line);
        problems.add(
                words.contains(word)
                        ? new Diagnostic(
                                WebCodes.MISPLACED,
                                Ast.nameSpan(line),
                                "'" + word + "' " + form,
                                "Write it in that form.")
                        : Suggestions.unknown(
                                WebCodes.MISPLACED,
                                Ast.nameSpan(line),
                                word,
                                words,
                                "'" + part.getName() + "' is " + Ast.noun(part) + ", which takes no '" + word + "'.",
                                "It takes " + String.join(", ", words) + "."));
    }

    /** Takes a declaration such as {@code override parameter cod.pb = 1}, if it names an input of a group. */
    boolean declareDotted(ValueDecl value) {
        WebField field = value.getName().contains(".") ? field(value.getName()) : null;
        if (field == null) {
            return false;
        }
        Entry before = entries.get(field.name());
        if (value.getIndexing() != null
                || !(value.getKeyword().equals("parameter")
                        || (field.isDriver() && Set.of("let", "series").contains(value.getKeyword())))) {
            problems.add(
                    WebCodes.MISPLACED,
                    Ast.nameSpan(value),
                    "'" + field.name() + "' is an input of the web, so it is one parameter.",
                    "Declare it with 'parameter', and no index.");
            return true;
        }
        if (before != null && !variant.owns(before.declaration()) && !value.isOverriding()) {
            problems.add(Variant.needsOverride(
                    value,
                    "'" + field.name() + "'",
                    variant.parent().orElseThrow().name()));
        }
        state(field, value);
        return true;
    }

    private @Nullable WebField field(String name) {
        for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
            PartDecl part = parts.get(name.substring(0, dot));
            String rest = name.substring(dot + 1);
            if (part != null) {
                Kind kind = Kind.of(part.getKeyword());
                return Stream.<WebField>concat(
                                Trait.statable(kind).stream()
                                        .filter(trait -> trait.word().equals(rest))
                                        .map(trait -> new WebField.Single(part.getName(), trait)),
                                Listing.of(kind).stream()
                                        .filter(list -> rest.startsWith(list.word() + "."))
                                        .map(list -> new WebField.Listed(
                                                part.getName(),
                                                list,
                                                rest.substring(list.word().length() + 1))))
                        .findFirst()
                        .orElse(null);
            }
        }
        return null;
    }

    private void state(WebField field, ValueDecl value) {
        Entry before = entries.get(field.name());
        if (before != null && variant.owns(before.declaration())) {
            problems.add(
                    NameCodes.DUPLICATE,
                    Ast.nameSpan(value),
                    "'" + field.name() + "' is already given, on line "
                            + Ast.span(before.declaration()).line() + ".",
                    "Keep one of the two.");
        } else {
            entries.put(field.name(), new Entry(value, before, List.of(), field.name(), "parameter", field));
        }
    }

    /** Adds what no line states, and settles which drivers are constants. */
    void finish() {
        for (PartDecl part : parts.values()) {
            SHARED.forEach(trait -> imply(new WebField.Single("", trait), part));
            for (Trait trait : Trait.of(Kind.of(part.getKeyword()))) {
                if (trait.use() != Trait.Use.INPUT || !Double.isNaN(trait.usual())) {
                    imply(new WebField.Single(part.getName(), trait), part);
                }
            }
        }
        for (Entry entry : List.copyOf(entries.values())) {
            WebField field = entry.field();
            if (field != null && field.isDriver()) {
                String keyword = varies(entry, new HashSet<>()) ? "let" : "parameter";
                entries.put(
                        entry.name(),
                        new Entry(entry.declaration(), entry.overridden(), List.of(), entry.name(), keyword, field));
            } else if (field instanceof WebField.Single single && single.trait().use() == Trait.Use.RESULT) {
                entries.put(entry.name(), new Entry(entry.declaration(), null, List.of(), entry.name(), "let", field));
            }
            if (field instanceof WebField.Listed listed) {
                checkTarget(entry, listed);
            }
        }
    }

    private void imply(WebField.Single field, PartDecl part) {
        Entry taken =
                entries.putIfAbsent(field.name(), new Entry(part, null, List.of(), field.name(), "parameter", field));
        if (taken != null && taken.field() == null && !field.part().isEmpty()) {
            problems.add(
                    WebCodes.FIXED_BY_BALANCE,
                    Ast.nameSpan(taken.declaration()),
                    "'" + field.name() + "' is computed by the web, so it cannot be declared.",
                    "Choose another name.");
        }
    }

    private boolean varies(Entry entry, Set<String> seen) {
        if (!seen.add(entry.name())) {
            return false;
        }
        if (entry.isImplied() && entry.field() instanceof WebField.Single field) {
            Entry shared = variant.shared(field);
            return field.trait().use() == Trait.Use.RESULT || (shared != null && varies(shared, seen));
        }
        return entry.is("compartment")
                || (entry.declaration() instanceof ValueDecl own && own.getValue() instanceof SeriesSource)
                || entry.is("flow")
                || EcoreUtil2.eAllContentsAsList(entry.declaration()).stream().anyMatch(part -> {
                    Entry read = part instanceof Reference reference
                            ? variant.entry(reference)
                            : part instanceof Call call ? entries.get(call.getName()) : null;
                    return read != null
                            ? varies(read, seen)
                            : part instanceof Clock
                                    || (part instanceof Call call
                                            && Builtin.named(call.getName()).isEmpty());
                });
    }

    private void checkTarget(Entry entry, WebField.Listed field) {
        PartDecl target = parts.get(field.target());
        Listing listing = field.listing();
        Span span = Ast.nameSpan(entry.declaration());
        String quoted = "'" + field.target() + "'";
        Removed removal = variant.removal(field.target()).orElse(null);
        if (target == null && removal != null) {
            problems.add(
                    NameCodes.BAD_REMOVE,
                    Ast.nameSpan(removal),
                    quoted + " is removed, but '" + field.part() + "' still names it, on line " + span.line() + ".",
                    "Give '" + field.part() + "' a new '" + listing.word() + "' line, or remove " + field.name()
                            + " too.");
        } else if (target == null
                && !field.target().equals(listing.isDriver() ? Listing.EATS.outside() : listing.outside())) {
            List<String> names = problems.errors() > 50
                    ? List.of()
                    : parts.values().stream()
                            .filter(part -> listing.takes(Kind.of(part.getKeyword())))
                            .map(PartDecl::getName)
                            .toList();
            problems.add(Suggestions.unknown(
                    NameCodes.UNKNOWN_NAME,
                    span,
                    field.target(),
                    names,
                    "There is no group named " + quoted + ".",
                    "Check its spelling, or declare it."));
        } else if (target != null && !listing.takes(Kind.of(target.getKeyword()))) {
            problems.add(
                    WebCodes.MISPLACED,
                    span,
                    quoted + " is " + Ast.noun(target) + ", so '" + listing.word() + "' cannot name it.",
                    listing.help());
        } else if (listing.isDriver()
                && !entries.containsKey(new WebField.Listed(field.part(), Listing.EATS, field.target()).name())) {
            problems.add(
                    WebCodes.MISPLACED,
                    span,
                    "'" + field.part() + "' does not eat " + quoted + ", so there is no such link.",
                    "Name one of its foods.");
        }
    }
}
