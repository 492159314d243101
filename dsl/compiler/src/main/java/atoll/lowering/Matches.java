package atoll.lowering;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.TextLiteral;
import atoll.model.Definition;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.study.Quantity;
import atoll.study.StudyCodes;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.table.Heading;
import atoll.table.TimedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the names in a table of observations measure: what the study says, or else the model's value of that name. */
final class Matches {
    /** A line of the study's mapping. */
    record Stated(Quantity quantity, String name, Span span) {}

    /** A quantity, and the heading as it is to be read: an index in brackets is no unit. */
    record Match(Quantity quantity, Heading heading) {}

    /** A line of the mapping that names all the elements of an indexed name. */
    private record Whole(Family family, String name, Span span) {}

    /** An indexed name whose element a table gives row by row. */
    record Placed(Family family, Elements elements) {}

    private final StudyScope scope;
    private final List<Whole> wholes = new ArrayList<>();
    private final Map<String, Family> indexed = new LinkedHashMap<>();
    private final Map<Heading, List<Placed>> placed = new HashMap<>();
    private final List<Stated> stated = new ArrayList<>();
    private final Map<String, List<Ref>> byKey = new HashMap<>();

    Matches(StudyScope scope, @Nullable OptionSpec mapping) {
        this.scope = scope;
        Model model = scope.model;
        for (Ref ref : Stream.concat(
                        model.refs(Ref.Kind.COMPARTMENT).stream(), model.refs(Ref.Kind.DEFINITION).stream())
                .toList()) {
            // A driver often shares a file with the observations, and is no prediction.
            if (ref.kind() == Ref.Kind.COMPARTMENT
                    || model.definitions().get(ref.index()).role() == Definition.Role.OUTPUT) {
                Stream.of(model.symbol(ref).name(), model.symbol(ref).label())
                        .filter(name -> !name.isEmpty())
                        .map(Heading::key)
                        .distinct()
                        .forEach(key -> byKey.computeIfAbsent(key, any -> new ArrayList<>())
                                .add(ref));
                addFamily(model.symbol(ref));
            }
        }
        if (mapping != null) {
            read(mapping.getValues().get(0));
        }
    }

    private void addFamily(Symbol symbol) {
        Optional.ofNullable(scope.context.variant.entry(symbol.family()))
                .filter(any -> !symbol.family().equals(symbol.name()))
                .flatMap(scope.context.values::family)
                .ifPresent(family -> Stream.of(family.name(), symbol.label())
                        .filter(name -> !name.isEmpty())
                        .forEach(name -> indexed.putIfAbsent(Heading.key(name), family)));
    }

    private void read(Expression written) {
        if (!(written instanceof Group group)
                || group.getItems().stream()
                        .anyMatch(item -> !(item.getAssigned() instanceof TextLiteral
                                || (item.getAssigned() instanceof Reference name
                                        && name.getIndices().isEmpty())))) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    Ast.span(written),
                    "'match' needs what is measured, each with its name in the data, in brackets.",
                    "Write it as in: match = (prey = \"Hares\", predator = \"Lynx\")");
        }
        for (Argument item : group.getItems()) {
            Expression value = item.getValue();
            if (!scope.resolve(value)) {
                continue;
            }
            Optional<Family> whole =
                    value instanceof Reference bare && bare.getIndices().isEmpty()
                            ? scope.context.values.family(bare).filter(family -> !family.sets()
                                    .isEmpty())
                            : Optional.empty();
            if (whole.isPresent()) {
                wholes.add(new Whole(
                        whole.get(), StudyOptions.columnName(item.getAssigned()), Ast.span(item.getAssigned())));
            } else {
                Term term = scope.context.lower(value, Bindings.NONE);
                Slot slot = !term.isBroken()
                                && value instanceof Reference name
                                && scope.context.values.family(name).isPresent()
                        ? scope.context.values.slot(name, Bindings.NONE)
                        : null;
                Quantity quantity = slot != null
                        ? new Quantity(
                                slot.name,
                                slot.ref,
                                scope.model.symbol(slot.ref).unit(),
                                Ast.span(value))
                        : new Quantity(
                                Ast.text(value),
                                term.expr(),
                                scope.context.units.inference().resolve(term.measure()),
                                Ast.span(value));
                stated.add(new Stated(
                        quantity, StudyOptions.columnName(item.getAssigned()), Ast.span(item.getAssigned())));
            }
        }
    }

    /** Whether a name would match anything. */
    boolean knows(Heading heading) {
        return stated.stream().anyMatch(line -> heading.fit(line.name()) > 0)
                || !candidates(heading).isEmpty();
    }

    /** The indexed names that a name could measure, given a column that says which element each row is about. */
    List<Family> families(Heading heading) {
        List<Family> said = wholes.stream()
                .filter(line -> heading.fit(line.name()) > (heading.isStatistic() ? 3 : 0))
                .map(Whole::family)
                .toList();
        if (!said.isEmpty() || stated.stream().anyMatch(line -> heading.fit(line.name()) > 0)) {
            return said;
        }
        String text = Heading.key(heading.text());
        boolean entire = indexed.containsKey(text) || byKey.containsKey(text) || heading.isStatistic();
        return Stream.ofNullable(indexed.get(entire ? text : Heading.key(heading.name())))
                .filter(family ->
                        wholes.stream().noneMatch(line -> line.family().name().equals(family.name())))
                .filter(family -> candidates(heading).stream()
                        .allMatch(ref -> scope.model.symbol(ref).family().equals(family.name())))
                .toList();
    }

    /** The first indexed name whose elements some columns of a table name. */
    Optional<Placed> placeable(TimedTable table) {
        return indexed.values().stream()
                .flatMap(family ->
                        Elements.find(table, family.sets(), -1).map(found -> new Placed(family, found)).stream())
                .findFirst();
    }

    /**
     * Those of a table's names that stand for a whole indexed name, with the columns that give each row's element.
     *
     * @param taken the column that holds the names, or -1
     * @throws Fault if the mapping needs a name or a column that the table lacks
     */
    Map<Heading, List<Placed>> place(List<Heading> names, TimedTable table, String what, int taken) {
        Map<List<IndexSet>, Optional<Elements>> columns = new HashMap<>();
        for (Heading name : new LinkedHashSet<>(names)) {
            for (Family family : families(name)) {
                columns.computeIfAbsent(family.sets(), sets -> Elements.find(table, sets, taken))
                        .ifPresent(found -> placed.computeIfAbsent(name, any -> new ArrayList<>())
                                .add(new Placed(family, found)));
            }
        }
        for (Whole line : wholes) {
            if (names.stream().noneMatch(name -> name.fit(line.name()) > 0)) {
                throw table.missing(what, line.name(), names, line.span());
            } else if (columns.getOrDefault(line.family().sets(), Optional.empty())
                    .isEmpty()) {
                throw new Fault(
                        DataCodes.NOTHING_MATCHES,
                        line.span(),
                        "No column of '" + table.sheet().file() + "' says which element of '"
                                + line.family().name() + "' a row is about.",
                        Elements.advice(line.family(), line.name()));
            }
        }
        return placed;
    }

    /** One element, such as "[north]", if the model has it. */
    Optional<Quantity> element(Family family, String index) {
        return scope.model.find(family.name() + index).map(ref -> Quantity.of(scope.model, ref));
    }

    private List<Ref> candidates(Heading heading) {
        return byKey.getOrDefault(
                Heading.key(heading.text()),
                heading.isStatistic() ? List.of() : byKey.getOrDefault(Heading.key(heading.name()), List.of()));
    }

    /**
     * What each of a table's names measures. Those that match nothing are left out.
     *
     * @throws Fault if the mapping names something that the table lacks, or a name could be either of two values
     */
    Map<Heading, List<Match>> among(List<Heading> names, TimedTable table, String what, Span blame) {
        Map<Heading, List<Match>> found = new LinkedHashMap<>();
        for (Stated line : stated) {
            List<Heading> measured = names.stream()
                    .filter(name -> !name.isStatistic() || name.fit(line.name()) > 3)
                    .toList();
            int best = measured.stream()
                    .mapToInt(name -> name.fit(line.name()))
                    .max()
                    .orElse(0);
            if (best == 0) {
                throw table.missing(what, line.name(), names, line.span());
            }
            // The rows of a long table spell one name in many ways.
            measured.stream()
                    .filter(name -> name.fit(line.name()) == best
                            || (name.fit(line.name()) > 0
                                    && !what.equals("column")
                                    && stated.stream()
                                            .noneMatch(other -> name.fit(other.name()) > name.fit(line.name()))))
                    .distinct()
                    .forEach(name -> found.computeIfAbsent(name, any -> new ArrayList<>())
                            .add(new Match(line.quantity(), name)));
        }
        for (Heading name : names) {
            List<Ref> candidates = found.containsKey(name) || placed.containsKey(name) ? List.of() : candidates(name);
            int best = candidates.stream()
                    .mapToInt(ref -> name.fit(scope.model.symbol(ref).name()))
                    .max()
                    .orElse(0);
            List<Quantity> fitting = candidates.stream()
                    .filter(ref -> name.fit(scope.model.symbol(ref).name()) == best)
                    .map(ref -> Quantity.of(scope.model, ref))
                    .toList();
            if (fitting.size() > 1) {
                throw new Fault(
                        DataCodes.NOTHING_MATCHES,
                        blame,
                        "'" + name.text() + "' in the data could be "
                                + Words.quoted(
                                        fitting.stream().map(Quantity::name).toList(), "or") + ".",
                        "Say which, as in: match = (" + fitting.get(0).name() + " = " + Spelling.quoted(name.text())
                                + ")");
            }
            if (!fitting.isEmpty()
                    && stated.stream()
                            .noneMatch(line ->
                                    line.quantity().name().equals(fitting.get(0).name()))) {
                boolean whole = byKey.containsKey(Heading.key(name.text()));
                found.put(
                        name,
                        List.of(new Match(fitting.get(0), whole ? new Heading(name.text(), name.text(), "") : name)));
            }
        }
        return found;
    }

    /** Where a quantity stands among the observed: the mapping's first, then in the model's order. */
    int rank(Quantity quantity) {
        int line = stated.stream().map(each -> each.quantity().name()).toList().indexOf(quantity.name());
        return line >= 0
                ? line - stated.size()
                : quantity.ref().index()
                        + (quantity.ref().kind() == Ref.Kind.COMPARTMENT
                                ? 0
                                : scope.model.compartments().size());
    }
}
