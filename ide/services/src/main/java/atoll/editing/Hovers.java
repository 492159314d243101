package atoll.editing;

import static java.util.stream.Collectors.joining;

import atoll.catalogue.StudyKinds;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Clock;
import atoll.grammar.ast.EventDecl;
import atoll.grammar.ast.FileEntry;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.UnitFactor;
import atoll.lowering.LoweredModel;
import atoll.measure.KnownUnits;
import atoll.model.Bounds;
import atoll.model.Coverage;
import atoll.model.Definition;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.scope.Builtin;
import atoll.scope.Entry;
import atoll.study.Option;
import atoll.study.Study;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Describes the word at an offset. */
final class Hovers {
    private static final int MOST_ELEMENTS = 6;
    private static final int LONGEST = 300;

    private Hovers() {}

    static Optional<Hover> at(Document document, int offset) {
        return document.occurrences()
                .at(offset)
                .map(found -> declared(document, found))
                .or(() -> WebHovers.word(document, offset))
                .or(() -> builtIn(document, offset));
    }

    private static Hover declared(Document document, Occurrence found) {
        EObject declaration = found.declaration();
        String name = Ast.name(declaration);
        List<String> lines = new ArrayList<>();
        Optional<LoweredModel> model = document.occurrences().modelAround(found.part());
        Entry entry = declaration instanceof Member
                ? model.map(lowered -> lowered.variant().entry(name)).orElse(null)
                : null;
        Stream.of(entry == null ? Ast.label(declaration) : entry.label(), Ast.documentation(declaration))
                .filter(text -> !text.isEmpty())
                .forEach(lines::add);
        if (declaration instanceof PartDecl) {
            model.flatMap(LoweredModel::model).ifPresent(whole -> lines.addAll(WebHovers.solved(whole, name)));
        } else if (entry != null && entry.isValue()) {
            model.flatMap(lowered -> lowered.unit(name))
                    .ifPresent(unit -> lines.add("Unit: " + (unit.isNone() ? "none" : unit)));
            Optional<Study> study = Ast.enclosing(found.part(), StudyDecl.class).flatMap(document.compilation()::study);
            study.map(Study::scenario)
                    .or(() -> model.flatMap(LoweredModel::model).map(Scenario::of))
                    .ifPresent(scenario -> values(scenario, name, lines));
        }
        if (!found.overridden().equals(declaration) && declaration instanceof Member) {
            lines.add("Overrides the one in '" + Ast.name(found.overridden().eContainer()) + "'.");
        }
        return new Hover(found.span(), heading(declaration), lines);
    }

    private static String heading(EObject declaration) {
        if (declaration instanceof ModelDecl || declaration instanceof StudyDecl || declaration instanceof PartDecl) {
            return cut(Ast.text(declaration).replaceFirst(" ?\\{.*", ""));
        }
        if (declaration instanceof Member || declaration instanceof FileEntry) {
            String text = Ast.text(declaration);
            return cut(
                    Ast.label(declaration).isEmpty() || declaration instanceof EventDecl
                            ? text
                            : text.replaceFirst(" ?\"(\\\\.|[^\"\\\\])*+\"$", ""));
        }
        return Ast.keyword(declaration) + " " + Ast.text(declaration)
                + (declaration instanceof Binder ? "" : " of " + Ast.name(declaration.eContainer()));
    }

    static void values(Scenario scenario, String name, List<String> lines) {
        Model model = scenario.model();
        List<Ref> refs = model.find(name).map(List::of).orElseGet(() -> Stream.of(Ref.Kind.values())
                .flatMap(kind -> model.refs(kind).stream())
                .filter(ref -> model.symbol(ref).family().equals(name))
                .toList());
        if (refs.isEmpty()) {
            return;
        }
        Ref first = refs.get(0);
        List<Series> series = first.kind() == Ref.Kind.DEFINITION
                        && model.definitions().get(first.index()).role() == Definition.Role.SERIES
                ? Coverage.read(model, List.of(first))
                : List.of();
        if (!series.isEmpty()) {
            lines.addAll(series.get(0).describe());
            return;
        }
        List<Ref> shown = refs.subList(0, Math.min(refs.size(), MOST_ELEMENTS));
        String more = refs.size() > shown.size() ? ", … (" + Words.count(refs.size(), "element") + ")" : "";
        String values = shown.stream()
                .map(ref -> (refs.size() > 1 ? model.symbol(ref).name() + " = " : "")
                        + (Words.number(scenario.value(ref)) + " "
                                        + model.symbol(ref).unit())
                                .strip())
                .collect(joining(", "));
        lines.add((first.kind() == Ref.Kind.PARAMETER ? "Value: " : "At the start: ") + values + more);
        if (!model.bounds(first).equals(Bounds.ANY) && !model.bounds(first).equals(Bounds.NON_NEGATIVE)) {
            lines.add("Range: " + scenario.range(first));
        }
        if (first.kind() == Ref.Kind.COMPARTMENT) {
            List<String> equations = atoll.report.Equations.of(model);
            shown.stream()
                    .limit(3)
                    .forEach(ref -> lines.add(cut(model.symbol(ref).name() + "' = " + equations.get(ref.index()))));
        }
    }

    private static String cut(String text) {
        return text.length() > LONGEST ? text.substring(0, LONGEST) + " …" : text;
    }

    private static Optional<Hover> builtIn(Document document, int offset) {
        ICompositeNode root = NodeModelUtils.getNode(document.scope().file().root());
        ILeafNode leaf = root == null ? null : NodeModelUtils.findLeafNodeAtOffset(root, offset);
        if (leaf == null || leaf.isHidden()) {
            return Optional.empty();
        }
        EObject part = NodeModelUtils.findActualSemanticObjectFor(leaf);
        Span span = document.source().span(leaf.getTotalOffset(), leaf.getTotalLength());
        String word = leaf.getText();
        if (part instanceof UnitFactor) {
            return KnownUnits.named(Spelling.name(word))
                    .map(unit -> new Hover(
                            span,
                            "unit " + unit.typed(),
                            List.of("1 " + unit + " = " + Words.number(unit.scale(), 10) + " "
                                    + unit.dimension().entrySet().stream()
                                            .map(base ->
                                                    Unit.base(base.getKey()).power(base.getValue()))
                                            .reduce(Unit.NONE, Unit::times))));
        }
        if (part instanceof Clock) {
            return Optional.of(new Hover(span, "time", List.of("The model's clock.")));
        }
        if (part instanceof StudyDecl study && Ast.span(study, "kind").equals(span)) {
            return StudyKinds.named(word)
                    .map(kind -> new Hover(
                            span,
                            kind.name(),
                            List.of(
                                    kind.summary(),
                                    "Options: "
                                            + kind.options().stream()
                                                    .map(Option::name)
                                                    .collect(joining(", ")))));
        }
        if (part instanceof OptionSpec spec && spec.eContainer() instanceof StudyDecl study) {
            return Studies.option(study.getKind(), word)
                    .map(option -> new Hover(
                            span, "option " + word + " of " + study.getKind(), List.of(Studies.help(option))));
        }
        return part instanceof Call || part instanceof Reference
                ? Builtin.named(word)
                        .map(builtin -> new Hover(
                                span,
                                word + (builtin.isConstant() ? "" : "(" + String.join(", ", builtin.arguments()) + ")"),
                                List.of(builtin.help())))
                : Optional.empty();
    }
}
