package atoll.scope;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Removal;
import atoll.grammar.ast.Removed;
import atoll.grammar.ast.TimeDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.model.Typing;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import atoll.web.WebCodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** A model's declarations with what it inherits. An override takes the place of what it overrides. */
public final class Variant {
    private static final Set<String> NUMBERS = Set.of("parameter", "let", "rate", "output", "series");

    private final ModelDecl declaration;
    private final @Nullable Variant parent;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<EquationDecl> equations = new ArrayList<>();
    private final Map<String, Removed> removed = new HashMap<>();
    private final Map<String, List<IndexElement>> elements = new HashMap<>();
    private final Map<String, PartDecl> parts = new LinkedHashMap<>();
    private final Problems problems;
    private @Nullable TimeDecl time;

    public Variant(ModelDecl declaration, @Nullable Variant parent, Problems problems) {
        this.declaration = declaration;
        this.parent = parent;
        this.problems = problems;
        if (parent != null) {
            entries.putAll(parent.entries);
            entries.values().removeIf(Entry::isImplied);
            parts.putAll(parent.parts);
            equations.addAll(parent.equations);
            removed.putAll(parent.removed);
            time = parent.time;
        }
        for (Member member : declaration.getMembers()) {
            if (member instanceof Removal removal) {
                removal.getTargets().forEach(this::remove);
            }
        }
        Map<String, Member> own = new HashMap<>();
        WebNames web = new WebNames(this, entries, parts, problems);
        declareParts(web, own);
        for (Member member : declaration.getMembers()) {
            if (member instanceof TimeDecl clock) {
                declareTime(clock);
            } else if (member instanceof EquationDecl equation) {
                declareEquation(equation);
            } else if (!(member instanceof Removal
                    || member instanceof PartDecl
                    || (member instanceof ValueDecl value && web.declareDotted(value)))) {
                declare(member, own);
            }
        }
        web.finish();
        for (Entry entry : entries.values()) {
            if (entry.declaration() instanceof IndexDecl set) {
                set.getElements()
                        .forEach(element -> elements.computeIfAbsent(element.getName(), name -> new ArrayList<>())
                                .add(element));
            }
        }
    }

    private void declareParts(WebNames web, Map<String, Member> own) {
        for (Member member : declaration.getMembers()) {
            if (member instanceof PartDecl part) {
                if (!isWeb()) {
                    problems.add(new Diagnostic(
                                    WebCodes.MISPLACED,
                                    Ast.nameSpan(part),
                                    "'" + part.getName() + "' is " + Ast.noun(part)
                                            + ", which belongs in a web, not a model.",
                                    "Write 'web' in place of 'model'.")
                            .withFix(Fix.replace("Change to 'web'", Ast.span(declaration, "keyword"), "web")));
                }
                declare(part, own);
                Entry entry = entries.get(part.getName());
                if (entry != null && entry.declaration().equals(part)) {
                    web.declare(part);
                }
            }
        }
    }

    /** Whether it, or what it extends, is declared as a web. */
    public boolean isWeb() {
        return declaration.getKeyword().equals("web") || (parent != null && parent.isWeb());
    }

    /** A web's groups, fleets and species with stages, each by its latest declaration. */
    public Map<String, PartDecl> parts() {
        return Collections.unmodifiableMap(parts);
    }

    /** The value of the whole web that a group's follows, where the group states none. */
    public @Nullable Entry shared(WebField.Single field) {
        Entry entry = field.part().isEmpty() || !WebNames.SHARED.contains(field.trait())
                ? null
                : entries.get(field.trait().word());
        return entry != null && NUMBERS.contains(entry.keyword()) && Entry.indexing(entry.declaration()) == null
                ? entry
                : null;
    }

    /**
     * What a name means where it stands. In a group, {@code pb} is the group's own. A name declared outside the group
     * wins in the line that gives that input, and where the group does not state it.
     */
    public @Nullable Entry entry(Reference reference) {
        PartDecl part = parts.isEmpty()
                ? null
                : Ast.enclosing(reference, PartDecl.class).orElse(null);
        Entry own = part == null ? null : entries.get(part.getName() + "." + reference.getName());
        Entry outer = entries.get(reference.getName());
        if (own == null || outer == null) {
            return own == null ? outer : own;
        }
        return (own.isImplied() ? outer.isImplied() : !EcoreUtil.isAncestor(own.declaration(), reference))
                ? own
                : outer;
    }

    public ModelDecl declaration() {
        return declaration;
    }

    public String name() {
        return declaration.getName();
    }

    public Optional<Variant> parent() {
        return Optional.ofNullable(parent);
    }

    public Collection<Entry> entries() {
        return Collections.unmodifiableCollection(entries.values());
    }

    public @Nullable Entry entry(String name) {
        return entries.get(name);
    }

    /** Inherited ones first. A compartment with elements may have several, and an override beats an earlier one. */
    public List<EquationDecl> equations() {
        return Collections.unmodifiableList(equations);
    }

    public Optional<TimeDecl> time() {
        return Optional.ofNullable(time);
    }

    /** The elements of this name, in any index set. */
    public List<IndexElement> elements(String name) {
        return elements.getOrDefault(name, List.of());
    }

    public Set<String> elementNames() {
        return Collections.unmodifiableSet(elements.keySet());
    }

    /** The line that removed a name, here or in a model that this one extends. */
    public Optional<Removed> removal(String name) {
        return Optional.ofNullable(removed.get(name));
    }

    /** Every declaration that is in force. */
    public List<Member> members() {
        List<Member> members = new ArrayList<>();
        for (Entry entry : entries.values()) {
            if (!(entry.declaration() instanceof PartDecl)) {
                members.add(entry.declaration());
            }
            members.addAll(entry.patches());
        }
        members.addAll(equations);
        return members;
    }

    /** Whether a member is written in this model itself. */
    public boolean owns(EObject member) {
        return EcoreUtil.isAncestor(declaration, member);
    }

    private void remove(Removed target) {
        String name = target.getName();
        boolean hadEquation = equations.removeIf(equation -> equation.getName().equals(name));
        if (target.isEquation() ? hadEquation : entries.remove(name) != null) {
            if (!target.isEquation()) {
                removed.put(name, target);
                if (parts.remove(name) != null) {
                    entries.values()
                            .removeIf(entry -> entry.field() != null
                                    && requireNonNull(entry.field()).part().equals(name));
                }
            }
            return;
        }
        String what = target.isEquation() ? "an equation for '" + name + "'" : "'" + name + "'";
        problems.add(
                nothingTo("remove", NameCodes.BAD_REMOVE, target, what, "Only what a model inherits can be removed."));
    }

    private Diagnostic nothingTo(String verb, Code code, EObject target, String what, String advice) {
        String why = parent == null ? "'" + name() + "' extends no model" : "'" + parent.name() + "' does not have it";
        List<String> inherited = parent == null ? List.of() : List.copyOf(parent.entries.keySet());
        return Suggestions.unknown(
                code,
                Ast.nameSpan(target),
                Ast.name(target),
                inherited,
                "Cannot " + verb + " " + what + ": " + why + ".",
                advice);
    }

    private void declareTime(TimeDecl clock) {
        if (time != null && owns(time)) {
            problems.add(
                    NameCodes.DUPLICATE,
                    Ast.span(clock),
                    "The unit of time is already declared, on line "
                            + Ast.span(time).line() + ".",
                    "Keep one of the two.");
            return;
        }
        if (time != null && !clock.isOverriding() && !Ast.text(time.getUnit()).equals(Ast.text(clock.getUnit()))) {
            needsOverride(clock, "The unit of time");
        }
        time = clock;
    }

    private void declareEquation(EquationDecl equation) {
        boolean inherited = equations.stream()
                .anyMatch(other -> !owns(other) && other.getName().equals(equation.getName()));
        if (equation.isOverriding() && !inherited) {
            problems.add(nothingTo(
                    "override",
                    NameCodes.BAD_OVERRIDE,
                    equation,
                    "an equation for '" + equation.getName() + "'",
                    "Leave out 'override' to add it."));
        } else if (inherited && equation.getIndexing() == null) {
            if (!equation.isOverriding()) {
                needsOverride(equation, "An equation for '" + equation.getName() + "'");
            }
            equations.removeIf(other -> !owns(other) && other.getName().equals(equation.getName()));
        }
        equations.add(equation);
    }

    private void declare(Member member, Map<String, Member> own) {
        String name = Ast.name(member);
        Entry inherited = entries.get(name);
        boolean overriding = Boolean.TRUE.equals(member.eGet(member.eClass().getEStructuralFeature("overriding")));
        if (overriding
                && inherited != null
                && member instanceof ValueDecl patch
                && inherited.is(patch.getKeyword())
                && isPartial(patch)
                && Entry.indexing(inherited.declaration()) != null) {
            entries.put(
                    name,
                    new Entry(
                            inherited.declaration(),
                            inherited.overridden(),
                            Stream.concat(inherited.patches().stream(), Stream.of(patch))
                                    .toList()));
            return;
        }
        Member first = own.putIfAbsent(name, member);
        if (first != null) {
            problems.add(NameCodes.duplicate(member, first));
            return;
        }
        boolean implied = parent().map(older -> older.entry(name))
                .filter(Entry::isImplied)
                .isPresent();
        PartDecl part = parts.get(name);
        String before = inherited == null
                ? ""
                : member instanceof PartDecl && part != null ? part.getKeyword() : family(inherited.keyword());
        if (inherited == null && overriding && !implied) {
            problems.add(nothingTo(
                    "override",
                    NameCodes.BAD_OVERRIDE,
                    member,
                    "'" + name + "'",
                    "Check the name, or leave out 'override' to add a new one."));
        } else if (inherited != null && !before.equals(family(Ast.keyword(member)))) {
            problems.add(
                    overriding ? NameCodes.BAD_OVERRIDE : NameCodes.DUPLICATE,
                    Ast.nameSpan(member),
                    "'" + name + "' is inherited as " + Ast.noun(inherited.declaration()) + ", so it cannot become "
                            + Ast.noun(member) + ".",
                    "Keep its kind, choose another name, or write 'remove " + Typing.name(name)
                            + "' and declare it anew.");
            return;
        } else if (inherited != null && !overriding) {
            needsOverride(member, "'" + name + "'");
        }
        removed.remove(name);
        entries.put(name, new Entry(member, inherited, List.of()));
    }

    /** Whether a declaration covers only some elements, by naming one or by a condition. */
    private boolean isPartial(ValueDecl value) {
        Indexing indexing = value.getIndexing();
        return indexing != null
                && (indexing.getCondition() != null
                        || indexing.getBinders().stream()
                                .anyMatch(binder -> binder.getSet() == null
                                        || (parent != null
                                                && parent.entry(binder.getSet()) == null
                                                && !parent.elements(binder.getSet())
                                                        .isEmpty())));
    }

    /** Declarations of one family can stand in for each other. */
    private static String family(String keyword) {
        return NUMBERS.contains(keyword) ? "number" : keyword.equals("response") ? "function" : keyword;
    }

    private void needsOverride(Member member, String what) {
        problems.add(needsOverride(member, what, requireNonNull(parent).name()));
    }

    /** The error for declaring again, without {@code override}, what a model inherits. */
    public static Diagnostic needsOverride(Member member, String what, String parent) {
        Span start = Ast.source(member).span(Ast.span(member).offset(), 0);
        return new Diagnostic(
                        NameCodes.NEEDS_OVERRIDE,
                        Ast.nameSpan(member),
                        what + " is already declared in '" + parent + "'.",
                        "To replace it, start the line with 'override'.")
                .withFix(Fix.replace("Add 'override'", start, "override "));
    }
}
