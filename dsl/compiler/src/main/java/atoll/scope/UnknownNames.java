package atoll.scope;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.AstPackage;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.FlowTerm;
import atoll.grammar.ast.Formal;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Removed;
import atoll.model.Typing;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Words the errors for names that mean nothing. A name that is misspelt alike in many places gets one message. */
final class UnknownNames {
    /** Looking for the nearest name costs a pass over all names, so it is done for the first few only. */
    private static final int MOST_SUGGESTIONS = 50;

    private static final Map<String, String> HINTS = Map.of(
            "t", "The model's clock is called 'time'.",
            "e", "For the number e, write exp(1); for e to a power, exp(x).",
            "ifelse", "A choice is written: if condition then a else b.",
            "pow", "A power is written a^b.");

    private final FileSet files;
    private final @Nullable Variant variant;
    private final Problems problems;
    private final Map<String, List<EObject>> values = new LinkedHashMap<>();
    private final Map<String, List<EObject>> functions = new LinkedHashMap<>();
    private final Map<String, List<EObject>> sets = new LinkedHashMap<>();

    UnknownNames(FileSet files, @Nullable Variant variant, Problems problems) {
        this.files = files;
        this.variant = variant;
        this.problems = problems;
    }

    void value(EObject use) {
        values.computeIfAbsent(Ast.name(use), name -> new ArrayList<>()).add(use);
    }

    void function(Call use) {
        if (use.getName().equals("log")) {
            Span span = Ast.nameSpan(use);
            problems.add(new Diagnostic(
                    NameCodes.BARE_LOG,
                    span,
                    "'log' could mean either of two logarithms.",
                    "Write 'ln' for the natural logarithm, or 'log10' for base 10.",
                    List.of(
                            Fix.replace("Change to 'ln'", span, "ln"),
                            Fix.replace("Change to 'log10'", span, "log10"))));
        } else {
            functions.computeIfAbsent(use.getName(), name -> new ArrayList<>()).add(use);
        }
    }

    void indexSet(Binder use) {
        sets.computeIfAbsent(use.getSet(), name -> new ArrayList<>()).add(use);
    }

    void report() {
        values.forEach(this::reportValue);
        functions.forEach((name, uses) -> report(
                name,
                uses,
                "name",
                () -> functionNames(uses.get(0)),
                "There is no function named '" + name + "'.",
                HINTS.getOrDefault(name, "Check its spelling, declare it, or import the file that has it.")));
        sets.forEach(
                (name, uses) -> report(
                        name,
                        uses,
                        "set",
                        () -> names(entry -> entry.declaration() instanceof IndexDecl),
                        "There is no index set named '" + name + "'.",
                        "Declare it, as in: index " + name
                                + " = north, south. An index is given a name as in [p in patch], and a unit goes after the value."));
        values.clear();
        functions.clear();
        sets.clear();
    }

    private void reportValue(String name, List<EObject> uses) {
        EObject first = uses.get(0);
        if (functionNames(first).contains(name)) {
            problems.add(
                    NameCodes.UNKNOWN_NAME,
                    Ast.nameSpan(first),
                    "No value is named '" + name + "', only a function.",
                    "Give the function its arguments, as in " + name + "(x), or declare a parameter of this name.");
            return;
        }
        if (first.eContainer() instanceof Reference
                && variant != null
                && !variant.elementNames().isEmpty()) {
            report(
                    name,
                    uses,
                    "name",
                    () -> valueNames(first),
                    "There is no index or element named '" + name + "'.",
                    "The elements are " + Words.quoted(new TreeSet<>(variant.elementNames()), "and") + ".");
            return;
        }
        boolean place = first instanceof EquationDecl
                || first.eContainer() instanceof FlowTerm
                || first.eContainingFeature() == AstPackage.Literals.FLOW_DECL__PREY;
        String advice = Ast.enclosing(first, Formal.class).isPresent()
                ? "The default of an argument cannot read the other arguments."
                : variant == null
                        ? "A function outside a model reads only its arguments: add it to them."
                        : "Check its spelling, or declare it: " + (place ? "compartment " : "parameter ")
                                + Typing.name(name) + " = …";
        report(
                name,
                uses,
                "name",
                () -> valueNames(first),
                "Unknown name '" + name + "'.",
                HINTS.getOrDefault(name, advice));
    }

    private void report(
            String name,
            List<EObject> uses,
            String feature,
            Supplier<List<String>> candidates,
            String message,
            String advice) {
        Removed removal = variant == null ? null : variant.removal(name).orElse(null);
        EObject first = uses.get(0);
        if (removal != null && Ast.enclosing(first, ModelDecl.class).isPresent()) {
            String user = Ast.enclosing(first, Member.class)
                    .map(member ->
                            (member instanceof EquationDecl ? "the equation for '" : "'") + Ast.name(member) + "'")
                    .orElse("");
            problems.add(
                    NameCodes.BAD_REMOVE,
                    Ast.nameSpan(removal),
                    "'" + name + "' is removed, but " + user + " still uses it, on line "
                            + Ast.span(first).line() + ".",
                    "Remove or override " + user + " too.");
            return;
        }
        boolean suggest = problems.errors() < MOST_SUGGESTIONS;
        Diagnostic error = Suggestions.unknown(
                NameCodes.UNKNOWN_NAME,
                Ast.span(first, feature),
                name,
                suggest ? candidates.get() : List.of(),
                message,
                advice);
        List<Fix> everywhere = error.fixes().stream()
                .map(fix -> new Fix(
                        fix.title(),
                        uses.stream()
                                .map(use -> new Edit(
                                        Ast.span(use, feature),
                                        fix.edits().get(0).text()))
                                .filter(edit ->
                                        edit.span().file().equals(error.span().file()))
                                .toList()))
                .toList();
        problems.add(new Diagnostic(error.code(), error.span(), error.message(), error.advice(), everywhere));
    }

    private List<String> names(Predicate<Entry> wanted) {
        return variant == null
                ? List.of()
                : variant.entries().stream().filter(wanted).map(Entry::name).toList();
    }

    private List<String> valueNames(EObject use) {
        List<String> names = new ArrayList<>(Locals.around(use).stream()
                .map(Ast::name)
                .filter(name -> !name.isEmpty())
                .toList());
        names.addAll(names(Entry::isValue));
        names.addAll(variant == null ? Set.of() : new TreeSet<>(variant.elementNames()));
        names.addAll(List.of("time", "inf"));
        return names;
    }

    private List<String> functionNames(EObject use) {
        List<String> names = new ArrayList<>(names(entry -> entry.declaration() instanceof FunctionDecl));
        files.scopeOf(use).visible(FunctionDecl.class).forEach(function -> names.add(function.getName()));
        files.library().own(FunctionDecl.class).forEach(function -> names.add(function.getName()));
        Builtin.all().stream().filter(builtin -> !builtin.isConstant()).forEach(builtin -> names.add(builtin.name()));
        return names;
    }
}
