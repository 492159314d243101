package atoll.editing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Prefix;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Setting;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.model.Typing;
import atoll.scope.Entry;
import atoll.scope.Variant;
import atoll.source.SourceText;
import atoll.study.Study;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Turns the values of sliders into text. */
final class ValueEdits {
    private final Document document;
    private final Study study;
    private final Model model;
    private final ModelDecl declaration;
    private final Variant variant;
    private final @Nullable StudyDecl written;

    ValueEdits(Document document, Study study) {
        this.document = document;
        this.study = study;
        model = study.model();
        declaration = document.scope().find(ModelDecl.class, model.name()).stream()
                .findFirst()
                .orElseThrow(() -> new Refusal("The text no longer has the model '" + model.name() + "'."));
        variant = document.compilation()
                .lowered(declaration)
                .orElseThrow(() -> new Refusal("Mend the model's errors first."))
                .variant();
        written = document.scope().own(StudyDecl.class).stream()
                .filter(each -> Ast.nameSpan(each).equals(study.span()))
                .findFirst()
                .orElse(null);
    }

    /**
     * A value goes where it is given: in the study, or in its declaration. Failing that, it becomes an override or a
     * setting.
     */
    List<Edit> write(Map<Ref, Double> values) {
        List<Edit> edits = new ArrayList<>();
        List<String> overrides = new ArrayList<>();
        List<String> settings = new ArrayList<>();
        Map<ValueDecl, Map<Ref, Double>> lists = new LinkedHashMap<>();
        values.forEach((ref, value) -> {
            Symbol symbol = model.symbol(ref);
            Entry entry = variant.entry(symbol.family());
            ValueDecl own = entry != null
                            && entry.declaration() instanceof ValueDecl found
                            && isHere(found)
                            && (entry.field() == null || variant.owns(found))
                    ? found
                    : null;
            Optional<Setting> setting = written == null
                    ? Optional.empty()
                    : written.getSettings().stream()
                            .filter(each -> isNamed(each.getTarget(), symbol))
                            .findFirst();
            Optional<ValueDecl> patch = entry == null
                    ? Optional.empty()
                    : entry.patches().stream()
                            .filter(each -> isHere(each)
                                    && Spelling.name(each.getName() + Ast.text(each.getIndexing()))
                                            .replace(" ", "")
                                            .equals(symbol.name().replace(" ", "")))
                            .reduce((first, second) -> second);
            if (setting.isPresent()) {
                edits.add(replace(setting.get().getValue(), value, symbol.unit(), false));
            } else if (study.settings().containsKey(ref)) {
                settings.add(target(symbol) + " = " + number(value));
            } else if (patch.isPresent()) {
                edits.add(replace(patch.get().getValue(), value, symbol.unit(), true));
            } else if (own != null && own.getIndexing() == null) {
                edits.add(replace(own.getValue(), value, symbol.unit(), true));
            } else if (own != null
                    && requireNonNull(entry).patches().isEmpty()
                    && own.getIndexing().getBinders().size() == 1
                    && own.getIndexing().getCondition() == null) {
                lists.computeIfAbsent(own, key -> new HashMap<>()).put(ref, value);
            } else if (isHere(declaration)
                    && (entry == null || entry.isImplied() || !variant.owns(entry.declaration()))
                    && !(entry != null
                            && entry.declaration() instanceof PartDecl
                            && entry.field() == null
                            && variant.owns(entry.declaration()))) {
                overrides.add(
                        variant.parent().isPresent()
                                ? override(ref, value)
                                : override(ref, value).replaceFirst("override ", ""));
            } else {
                settings.add(target(symbol) + " = " + number(value));
            }
        });
        lists.forEach((own, changed) -> edits.addAll(list(own, changed)));
        if (!overrides.isEmpty()) {
            edits.add(Insertions.member(declaration, "parameter", overrides));
        }
        if (!settings.isEmpty()) {
            edits.add(addSettings(settings));
        }
        return edits;
    }

    List<Edit> variant(String wanted, Map<Ref, Double> values) {
        String name = Renaming.validName(wanted);
        if (!document.scope().find(ModelDecl.class, name).isEmpty()) {
            throw new Refusal("There is already a model named '" + name + "'.");
        }
        Study changed = study.with(values);
        Scenario scenario;
        try {
            scenario = changed.scenario();
        } catch (Fault noBalance) {
            throw new Refusal(noBalance.diagnostic().message());
        }
        SourceText source = document.source();
        String end = source.lineEnd();
        String body = changed.settings().keySet().stream()
                .sorted(Comparator.comparing(Ref::kind).thenComparing(Ref::index))
                .map(ref -> "    " + override(ref, scenario.value(ref)) + end)
                .collect(joining());
        String text = end + end + (variant.isWeb() ? "web " : "model ") + Typing.name(name) + " extends "
                + Typing.name(model.name()) + " {" + end + body + "}";
        List<ModelDecl> models = document.scope().own(ModelDecl.class);
        int place = models.isEmpty()
                ? source.text().stripTrailing().length()
                : Ast.span(models.get(models.size() - 1)).end();
        return List.of(new Edit(source.span(place, 0), text));
    }

    private boolean isHere(EObject part) {
        return Ast.source(part).equals(document.source());
    }

    private static boolean isNamed(Reference target, Symbol symbol) {
        return Spelling.name(Ast.text(target))
                .replace(" ", "")
                .equals(symbol.name().replace(" ", ""));
    }

    private List<Edit> list(ValueDecl own, Map<Ref, Double> changed) {
        Ref.Kind kind = changed.keySet().iterator().next().kind();
        List<Ref> refs = model.refs(kind).stream()
                .filter(ref -> model.symbol(ref).family().equals(own.getName()))
                .toList();
        if (own.getValue() instanceof Group group
                && group.getItems().size() == refs.size()
                && group.getItems().get(0).getAssigned() == null) {
            return changed.entrySet().stream()
                    .map(each -> replace(
                            group.getItems().get(refs.indexOf(each.getKey())).getValue(),
                            each.getValue(),
                            model.symbol(each.getKey()).unit(),
                            group.getUnit() == null))
                    .toList();
        }
        Scenario declared = Scenario.of(model);
        String items = refs.stream()
                .map(ref -> withUnit(
                        changed.getOrDefault(ref, declared.value(ref)),
                        model.symbol(ref).unit()))
                .collect(joining(", ", "(", ")"));
        return List.of(new Edit(Ast.span(own.getValue()), items));
    }

    private Edit addSettings(List<String> settings) {
        if (written == null) {
            throw new Refusal("These values have no single place in the text. Save them as a variant instead.");
        }
        String text = String.join(", ", settings);
        if (!written.getSettings().isEmpty()) {
            return new Edit(
                    Ast.after(written.getSettings().get(written.getSettings().size() - 1)), ", " + text);
        }
        int after = Ast.span(written, "model").end();
        Matcher empty = Pattern.compile("\\s*\\(\\s*\\)")
                .matcher(document.source().text())
                .region(after, document.source().text().length());
        return new Edit(document.source().span(after, empty.lookingAt() ? empty.end() - after : 0), "(" + text + ")");
    }

    /** A number keeps the way that it was written: as a percentage, with its unit, or bare. */
    private static Edit replace(Expression old, double value, Unit unit, boolean needsUnit) {
        Expression unsigned = old instanceof Prefix signed ? signed.getOperand() : old;
        if (unsigned instanceof NumberLiteral literal && literal.isPercent() && unit.isNone()) {
            return new Edit(Ast.span(old), number(100 * value) + "%");
        }
        boolean bare = unsigned instanceof NumberLiteral literal
                ? literal.getUnit() == null && !literal.isPercent()
                : !needsUnit;
        return new Edit(Ast.span(old), bare ? number(value) : withUnit(value, unit));
    }

    private String override(Ref ref, double value) {
        Symbol symbol = model.symbol(ref);
        return "override " + (ref.kind() == Ref.Kind.PARAMETER ? "parameter " : "compartment ") + target(symbol) + " = "
                + withUnit(value, symbol.unit());
    }

    private String target(Symbol symbol) {
        if (variant.entry(symbol.name()) != null || symbol.family().equals(symbol.name())) {
            return variant.isWeb() ? Typing.dotted(symbol.name()) : Typing.name(symbol.name());
        }
        String indices = symbol.name()
                .substring(symbol.family().length() + 1, symbol.name().length() - 1);
        return Typing.name(symbol.family())
                + Stream.of(indices.split(",", -1))
                        .map(index -> variant.elements(index).isEmpty() ? index : Typing.name(index))
                        .collect(joining(", ", "[", "]"));
    }

    private static String withUnit(double value, Unit unit) {
        return number(value) + (unit.isNone() ? "" : " [" + unit.typed() + "]");
    }

    private static String number(double value) {
        return Words.number(value, 15);
    }
}
