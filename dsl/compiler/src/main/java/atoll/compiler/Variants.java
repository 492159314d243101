package atoll.compiler;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.lowering.LoweredModel;
import atoll.measure.UnitReader;
import atoll.scope.Entry;
import atoll.scope.FileScope;
import atoll.scope.FileSet;
import atoll.scope.Links;
import atoll.scope.NameCodes;
import atoll.scope.Resolver;
import atoll.scope.Variant;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Compiles each model once, after the one that it extends, and puts a variant's errors where its author can mend them.
 */
final class Variants {
    private final FileSet files;
    private final Links fileLinks;
    private final UnitReader unitReader;
    private final Problems problems;
    private final Map<ModelDecl, Optional<LoweredModel>> lowered = new LinkedHashMap<>();
    private final Map<ModelDecl, Problems> raw = new HashMap<>();
    private final List<ModelDecl> extending = new ArrayList<>();

    Variants(FileSet files, Links fileLinks, UnitReader unitReader, Problems problems) {
        this.files = files;
        this.fileLinks = fileLinks;
        this.unitReader = unitReader;
        this.problems = problems;
    }

    /** The model that a feature of a declaration names. */
    Optional<ModelDecl> find(EObject user, String feature, String name) {
        FileScope scope = files.scopeOf(user);
        Optional<ModelDecl> model = scope.one(ModelDecl.class, name, () -> Ast.span(user, feature), problems);
        model.ifPresentOrElse(
                found -> fileLinks.link(user, found),
                () -> problems.add(Suggestions.unknown(
                        NameCodes.UNKNOWN_NAME,
                        Ast.span(user, feature),
                        name,
                        scope.visible(ModelDecl.class).stream()
                                .map(ModelDecl::getName)
                                .toList(),
                        "There is no model named '" + name + "'.",
                        "Check its spelling, or import the file that has it.")));
        return model;
    }

    boolean isLowered(ModelDecl model) {
        return lowered.containsKey(model);
    }

    List<LoweredModel> all() {
        return lowered.values().stream().flatMap(Optional::stream).toList();
    }

    Optional<LoweredModel> lowered(ModelDecl model) {
        if (lowered.containsKey(model)) {
            return lowered.get(model);
        }
        if (extending.contains(model)) {
            String cycle = extending.subList(extending.indexOf(model), extending.size()).stream()
                    .map(ModelDecl::getName)
                    .collect(joining(" → "));
            problems.add(
                    NameCodes.EXTENDS_CYCLE,
                    Ast.span(model, "parent"),
                    "'" + model.getName() + "' extends itself, in a cycle: " + cycle + " → " + model.getName() + ".",
                    "One of them must stand alone, with no 'extends'.");
            return Optional.empty();
        }
        extending.add(model);
        Optional<LoweredModel> parent = model.getParent() == null
                ? Optional.empty()
                : find(model, "parent", model.getParent()).flatMap(this::lowered);
        extending.remove(model);
        Optional<LoweredModel> result = model.getParent() != null && parent.isEmpty()
                ? Optional.empty()
                : Optional.of(lower(model, parent.orElse(null)));
        lowered.put(model, result);
        return result;
    }

    private LoweredModel lower(ModelDecl model, @Nullable LoweredModel parent) {
        Problems own = new Problems();
        Variant variant = new Variant(model, parent == null ? null : parent.variant(), own);
        Links links = new Links(fileLinks);
        new Resolver(files, variant, links, own).resolve(variant.members());
        resolveInheritedRanges(variant, links);
        LoweredModel result = new LoweredModel(variant, parent, links, unitReader, own);
        raw.put(model, own);
        Problems inherited = parent == null
                ? new Problems()
                : requireNonNull(raw.get(parent.variant().declaration()));
        Span extent = Ast.span(model);
        for (Diagnostic found : parent == null ? UnitBlame.join(own.sorted(), links) : own.sorted()) {
            if (found.span().file().equals(extent.file())
                    && extent.touches(found.span().offset())) {
                problems.add(found);
            } else if (!inherited.has(found) && inherited.errors() == 0) {
                problems.add(parent == null ? found : relocate(found, result, parent));
            }
        }
        return result;
    }

    /** An override keeps the range of what it overrides, so long as the names in that range still mean something. */
    private void resolveInheritedRanges(Variant variant, Links links) {
        for (Entry entry : variant.entries()) {
            for (Entry earlier = entry.overridden(); earlier != null; earlier = earlier.overridden()) {
                if (earlier.declaration() instanceof ValueDecl value && value.getRange() != null) {
                    new Resolver(files, variant, links, new Problems()).resolve(List.of(value.getRange()));
                }
            }
        }
    }

    /** An inherited line that only fails in a variant is that variant's mistake: most likely an override's. */
    private static Diagnostic relocate(Diagnostic found, LoweredModel variant, LoweredModel parent) {
        List<Entry> overrides = variant.variant().entries().stream()
                .filter(entry -> entry.overridden() != null && variant.variant().owns(entry.declaration()))
                .toList();
        Optional<Entry> culprit = overrides.stream()
                .filter(entry -> found.code().id().charAt(1) == '3'
                        ? changesUnit(entry.name(), variant, parent)
                        : found.message().contains("'" + entry.name() + "'")
                                || found.message().contains(" " + entry.name() + " →"))
                .findFirst();
        Span span = Ast.nameSpan(culprit.<EObject>map(Entry::declaration)
                .orElse(variant.variant().declaration()));
        String place =
                (found.span().file().equals(span.file()) ? "" : found.span().file() + ", ") + "line "
                        + found.span().line();
        return new Diagnostic(
                found.code(),
                span,
                (culprit.isPresent() ? "With this override" : "In this variant") + ", an inherited line (" + place
                        + ") " + (found.isError() ? "fails" : "is doubtful") + ": " + found.message(),
                found.advice());
    }

    private static boolean changesUnit(String name, LoweredModel variant, LoweredModel parent) {
        Optional<Unit> before = parent.unit(name);
        return before.isPresent()
                && variant.unit(name)
                        .filter(unit -> !unit.convertsTo(before.get()))
                        .isPresent();
    }
}
