package atoll.scope;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Formal;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.SeriesWord;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each name means, in one variant or outside any model. It reads every expression, also those that no
 * element or call ever reaches. A user's name hides a library's, but a value never hides a function.
 */
public final class Resolver {
    private final FileSet files;
    private final @Nullable Variant variant;
    private final Links links;
    private final Problems problems;
    private final UnknownNames unknown;
    private final Map<FunctionDecl, List<Call>> calls = new LinkedHashMap<>();

    public Resolver(FileSet files, @Nullable Variant variant, Links links, Problems problems) {
        this.files = files;
        this.variant = variant;
        this.links = links;
        this.problems = problems;
        this.unknown = new UnknownNames(files, variant, problems);
    }

    /** Resolves all names in some declarations or expressions. */
    public void resolve(List<? extends EObject> roots) {
        roots.forEach(this::visit);
        unknown.report();
        Set<FunctionDecl> done = new HashSet<>();
        calls.keySet().forEach(function -> checkRecursion(function, new ArrayList<>(), done));
    }

    private void visit(EObject part) {
        if (part instanceof Reference reference) {
            reference(reference);
        } else if (part instanceof Call call) {
            call(call);
            checkDistinct(call.getBinders());
        } else if (part instanceof Binder binder) {
            binder(binder);
        } else if (part instanceof EquationDecl equation) {
            equation(equation);
        } else if (part instanceof FunctionDecl function) {
            checkDistinct(function.getArguments());
        } else if (part instanceof IndexDecl set) {
            checkDistinct(set.getElements());
        } else if (part instanceof Indexing indexing) {
            checkDistinct(indexing.getBinders());
        }
        if (part instanceof Argument argument && argument.getAssigned() != null) {
            visit(argument.getAssigned());
        } else if (!(part instanceof NumberLiteral || part instanceof SeriesWord)
                && !(part instanceof Reference
                        && links.declaration(part) instanceof Member plain
                        && Entry.indexing(plain) == null)) {
            part.eContents().forEach(this::visit);
        }
    }

    private void checkDistinct(List<? extends EObject> declarations) {
        Map<String, EObject> seen = new HashMap<>();
        for (EObject declaration : declarations) {
            EObject first =
                    Ast.name(declaration).isEmpty() ? null : seen.putIfAbsent(Ast.name(declaration), declaration);
            if (first != null) {
                problems.add(NameCodes.duplicate(declaration, first));
            }
        }
    }

    private @Nullable Entry entry(String name) {
        return variant == null ? null : variant.entry(name);
    }

    private void reference(Reference reference) {
        String name = reference.getName();
        EObject local = Locals.find(reference, name);
        Entry entry = variant == null ? null : variant.entry(reference);
        List<IndexElement> elements = variant == null ? List.of() : variant.elements(name);
        boolean asIndex = reference.eContainer() instanceof Reference
                && reference.getIndices().isEmpty();
        Builtin builtin = Builtin.named(name).orElse(null);
        if (local != null) {
            links.link(reference, local);
        } else if (!elements.isEmpty() && (asIndex || entry == null || !entry.isValue())) {
            links.link(reference, elements.get(0));
        } else if (entry != null && entry.isValue()) {
            links.link(reference, entry.declaration());
        } else if (entry != null && entry.declaration() instanceof IndexDecl && Locals.unnamed(reference) != null) {
            links.link(reference, entry.declaration());
        } else if (builtin != null && builtin.isConstant()) {
            links.link(reference, builtin);
        } else if (entry != null) {
            String advice = entry.declaration() instanceof FunctionDecl
                    ? "Give it its arguments, as in " + name + "(x)."
                    : entry.declaration() instanceof IndexDecl
                            ? "Name its elements, as in sum(x[p] for p in " + name + ")."
                            : "Use a compartment, parameter or flow here.";
            problems.add(
                    NameCodes.WRONG_KIND,
                    Ast.nameSpan(reference),
                    "'" + name + "' is " + Ast.noun(entry.declaration()) + ", not a value.",
                    advice);
        } else {
            unknown.value(reference);
        }
    }

    private void call(Call call) {
        String name = call.getName();
        Entry entry = entry(name);
        FunctionDecl function = entry != null && entry.declaration() instanceof FunctionDecl own
                ? own
                : files.scopeOf(call)
                        .one(FunctionDecl.class, name, () -> Ast.nameSpan(call), problems)
                        .or(() -> files.library().find(FunctionDecl.class, name).stream()
                                .findFirst())
                        .orElse(null);
        Builtin builtin =
                Builtin.named(name).filter(found -> !found.isConstant()).orElse(null);
        try {
            if (function != null) {
                callOf(function, call);
            } else if (builtin != null) {
                links.link(call, builtin);
                links.pass(
                        call,
                        builtin.gathers()
                                ? Arguments.gathered(call)
                                : Arguments.match(call, builtin.arguments(), Map.of()));
            } else if (entry != null || Locals.find(call, name) != null) {
                Span bracket = Ast.source(call).span(Ast.nameSpan(call).end(), 0);
                EObject declaration = entry != null ? entry.declaration() : requireNonNull(Locals.find(call, name));
                String advice = Entry.indexing(declaration) != null
                        ? "An index goes in square brackets: " + name + "[…]."
                        : "To multiply, write " + name + " * (…).";
                problems.add(new Diagnostic(
                                NameCodes.WRONG_KIND,
                                Ast.nameSpan(call),
                                "'" + name + "' is " + Ast.noun(declaration) + ", not a function.",
                                advice)
                        .withFix(Fix.replace("Multiply", bracket, " * ")));
            } else {
                unknown.function(call);
            }
            if (function != null
                    ? function.getArguments().stream().anyMatch(formal -> formal.getFallback() != null)
                    : builtin != null && builtin.gathers()) {
                Commas.doubtful(call.getArguments()).ifPresent(problems::add);
            }
        } catch (Fault wrong) {
            problems.add(wrong.diagnostic());
        }
    }

    private void callOf(FunctionDecl function, Call call) {
        links.link(call, function);
        Map<String, Expression> fallbacks = new HashMap<>();
        for (Formal formal : function.getArguments()) {
            if (formal.getFallback() != null) {
                fallbacks.put(formal.getName(), formal.getFallback());
            }
            for (Argument argument : call.getArguments()) {
                if (argument.getAssigned() != null
                        && argument.getValue() instanceof Reference key
                        && key.getName().equals(formal.getName())) {
                    links.link(key, formal);
                }
            }
        }
        links.pass(
                call,
                Arguments.match(
                        call,
                        function.getArguments().stream().map(Formal::getName).toList(),
                        fallbacks));
        Ast.enclosing(call, FunctionDecl.class)
                .ifPresent(caller ->
                        calls.computeIfAbsent(caller, key -> new ArrayList<>()).add(call));
    }

    private void binder(Binder binder) {
        String name = binder.getSet();
        if (name == null) {
            return;
        }
        Entry entry = entry(name);
        if (entry != null && entry.declaration() instanceof IndexDecl set) {
            links.link(binder, set);
        } else if (variant != null && !variant.elements(name).isEmpty()) {
            links.link(binder, variant.elements(name).get(0));
        } else {
            unknown.indexSet(binder);
        }
    }

    private void equation(EquationDecl equation) {
        Entry entry = entry(equation.getName());
        if (entry == null) {
            unknown.value(equation);
        } else if (entry.is("compartment")) {
            links.link(equation, entry.declaration());
        } else {
            problems.add(
                    NameCodes.WRONG_KIND,
                    Ast.nameSpan(equation),
                    "'" + entry.name() + "' is " + Ast.noun(entry.declaration())
                            + ", but only a compartment can have an equation.",
                    "Declare it with 'compartment'.");
        }
    }

    /** Functions are expanded where they are called, so none may call itself. */
    private void checkRecursion(FunctionDecl function, List<FunctionDecl> path, Set<FunctionDecl> done) {
        if (!done.add(function)) {
            return;
        }
        path.add(function);
        for (Call call : calls.getOrDefault(function, List.of())) {
            FunctionDecl callee = (FunctionDecl) requireNonNull(links.declaration(call));
            int start = path.indexOf(callee);
            if (start < 0) {
                checkRecursion(callee, path, done);
            } else {
                String cycle = path.subList(start, path.size()).stream()
                        .map(FunctionDecl::getName)
                        .collect(joining(" → "));
                problems.add(
                        NameCodes.CYCLE,
                        Ast.nameSpan(callee),
                        "'" + callee.getName() + "' is defined in terms of itself, in a cycle: " + cycle + " → "
                                + callee.getName() + ".",
                        "A function cannot call itself.");
                links.forget(call);
            }
        }
        path.remove(path.size() - 1);
    }
}
