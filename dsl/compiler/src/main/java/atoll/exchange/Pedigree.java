package atoll.exchange;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.draws.Draws;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.table.Sheet;
import atoll.units.Unit;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Trait;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rpath's pedigree, which grades how well each input is known. A grade of 0.3 is a range of 30% either side of the
 * value, as Rpath's {@code rsim.sense} draws B, PB and QB. A group also has one grade for its whole diet, and one for
 * what each fleet takes of it. Those are read in the same way, though Rpath draws a diet from a Dirichlet distribution,
 * and no catch at all.
 */
final class Pedigree {
    private static final List<Map.Entry<String, Trait>> COLUMNS =
            List.of(Map.entry("B", Trait.BIOMASS), Map.entry("PB", Trait.PB), Map.entry("QB", Trait.QB));
    private static final String DIET = "Diet";

    /** A share that ranges from 0 to 1 counts as having no range, so a grade's range stops just short of that. */
    private static final double NEARLY_ALL = 0.999999;

    private final Scenario scenario;
    private final Set<Ref> ranged;
    private final Set<String> uneven = new LinkedHashSet<>();
    private final Set<Ref> graded = new HashSet<>();

    private Pedigree(Scenario scenario) {
        this.scenario = scenario;
        ranged = new LinkedHashSet<>(Draws.ranged(scenario));
    }

    /** The range that a grade gives, within what is possible. */
    static Interval range(double value, double grade, boolean share) {
        double most = !share ? Double.MAX_VALUE : grade >= 1 && value < NEARLY_ALL ? NEARLY_ALL : 1;
        return new Interval(Math.max(0, value * (1 - grade)), Math.min(most, value * (1 + grade)));
    }

    /** Gives a draft its grades. */
    static void read(Sheet sheet, WebDraft draft, BiFunction<String, Supplier<Span>, WebDraft.Item> groups) {
        int name = sheet.column("Group");
        List<WebDraft.Item> fleets = draft.all(Kind.FLEET);
        Set<Integer> known = new HashSet<>(List.of(name, sheet.column("Biomass"), sheet.column(DIET)));
        COLUMNS.forEach(column -> known.add(sheet.column(column.getKey())));
        fleets.forEach(fleet -> known.add(column(sheet, fleet)));
        IntStream.range(0, sheet.header().size())
                .filter(column ->
                        !known.contains(column) && !sheet.header().get(column).matches("X?"))
                .forEach(column -> draft.note(
                        sheet.span(-1, column),
                        "The pedigree's column '" + sheet.header().get(column)
                                + "' is left out, because it names no input and no fleet."));
        Set<String> seen = new HashSet<>();
        Set<Double> grades = new HashSet<>();
        List<String> solved = new ArrayList<>();
        List<String> idle = new ArrayList<>();
        for (int row = 0; row < sheet.rows(); row++) {
            int at = row;
            String title = Sheet.fold(sheet.text(row, name));
            boolean again = !seen.add(title);
            if (fleets.stream().anyMatch(fleet -> Sheet.fold(fleet.title).equals(title))
                    && (again
                            || draft.items.stream()
                                    .noneMatch(item -> item.kind.isGroup()
                                            && Sheet.fold(item.title).equals(title)))) {
                continue;
            } else if (again) {
                throw new Fault(
                        ExchangeCodes.BAD_SOURCE,
                        sheet.span(row, name),
                        "'" + sheet.text(row, name) + "' has two rows.",
                        "Keep one.");
            }
            WebDraft.Item group = groups.apply(sheet.text(row, name), () -> sheet.span(at, name));
            for (Map.Entry<String, Trait> column : COLUMNS) {
                int place = sheet.column(column.getKey());
                Trait trait = column.getValue();
                double grade = grade(sheet, row, place < 0 && trait == Trait.BIOMASS ? sheet.column("Biomass") : place);
                group.grades.put(trait, grade);
                grades.add(grade);
                if (grade > 0 && !group.has(trait)) {
                    (Trait.statable(group.kind).contains(trait) ? solved : idle)
                            .add(column.getKey() + " of '" + group.title + "'");
                }
            }
            Set<WebDraft.Item> foods = group.list(Listing.EATS).keySet();
            double diet = grade(sheet, row, sheet.column(DIET));
            foods.forEach(food -> group.grades.put(List.of(Listing.EATS, food), foods.size() > 1 ? diet : 0));
            if (diet > 0 && foods.size() < 2) {
                idle.add("the diet of '" + group.title + "'");
            }
            for (WebDraft.Item fleet : fleets) {
                double grade = grade(sheet, row, column(sheet, fleet));
                Stream.of(Listing.LANDS, Listing.DISCARDS)
                        .forEach(list -> fleet.grades.put(List.of(list, group), grade));
                if (grade > 0
                        && Stream.of(Listing.LANDS, Listing.DISCARDS)
                                .noneMatch(list -> fleet.list(list).containsKey(group))) {
                    idle.add("the catch of '" + group.title + "' by '" + fleet.title + "'");
                }
            }
        }
        Span header = sheet.span(-1, name);
        if (grades.equals(Set.of(1.0))) {
            draft.notes.add(new Diagnostic(
                    ExchangeCodes.LEFT_OUT,
                    header,
                    "Every grade of B, PB and QB is 1, as Rpath writes them until they are filled in. That gives ranges from 0 to twice each value.",
                    "If nobody graded this web, import it without this file."));
        } else if (!solved.isEmpty() || !idle.isEmpty()) {
            draft.note(
                    header,
                    "Some grades give no range."
                            + (solved.isEmpty() ? "" : " The balance solves for " + Words.list(solved, "and") + ".")
                            + (idle.isEmpty() ? "" : " There is nothing to vary in " + Words.list(idle, "or") + "."));
        }
    }

    /** R puts a dot for each space or sign in a column's name, and some files put F_ before a fleet's. */
    private static int column(Sheet sheet, WebDraft.Item fleet) {
        UnaryOperator<String> letters = title -> Sheet.fold(title).replaceAll("[^\\p{L}\\d]", "");
        int exact = sheet.column(fleet.title);
        List<String> plain = sheet.header().stream().map(letters).toList();
        String own = letters.apply(fleet.title);
        return exact >= 0 ? exact : plain.contains(own) ? plain.indexOf(own) : plain.indexOf("f" + own);
    }

    private static double grade(Sheet sheet, int row, int column) {
        double grade = sheet.number(row, column);
        if (grade < 0) {
            throw new Fault(
                    ExchangeCodes.BAD_SOURCE,
                    sheet.span(row, column),
                    "A grade of the pedigree cannot be negative.",
                    "Give 0 for a value that is known exactly, or 0.3 for one within 30%.");
        }
        return Double.isNaN(grade) ? 0 : grade;
    }

    /**
     * The pedigree of a web, if it has ranges.
     *
     * @param order the groups' places, in the order of the rows
     * @param notes takes what a pedigree cannot hold
     */
    static Optional<Table> write(
            Web web, Scenario scenario, List<Integer> order, Function<Part, String> title, Consumer<String> notes) {
        Pedigree pedigree = new Pedigree(scenario);
        TableBuilder table = new TableBuilder("pedigree").texts("Group");
        COLUMNS.forEach(column -> table.numbers(column.getKey(), Unit.NONE));
        table.numbers(DIET, Unit.NONE);
        web.fleets().forEach(fleet -> table.numbers(title.apply(fleet), Unit.NONE));
        for (int at : order) {
            Part group = web.groups().get(at);
            table.add(title.apply(group));
            COLUMNS.forEach(column -> table.add(pedigree.grade(
                    Stream.of(column.getValue())
                            .filter(group::states)
                            .map(trait -> requireNonNull(group.values().get(trait))),
                    false)));
            table.add(pedigree.grade(group.list(Listing.EATS).stream().map(Part.Share::value), true));
            web.fleets()
                    .forEach(fleet -> table.add(pedigree.grade(
                            Stream.of(Listing.LANDS, Listing.DISCARDS)
                                    .flatMap(list -> fleet.list(list).stream())
                                    .filter(share -> share.group() == at)
                                    .map(Part.Share::value),
                            false)));
        }
        for (Part fleet : web.fleets()) {
            table.add(title.apply(fleet))
                    .add(new double[COLUMNS.size() + 1 + web.fleets().size()]);
        }
        if (!pedigree.uneven.isEmpty()) {
            notes.accept("A pedigree holds one share either side of a value, so it only comes near the range of "
                    + Words.quoted(pedigree.uneven, "and") + ".");
        }
        List<String> lost = pedigree.ranged.stream()
                .filter(ref -> !pedigree.graded.contains(ref))
                .map(ref -> scenario.model().symbol(ref).name())
                .toList();
        if (!lost.isEmpty()) {
            notes.accept("A pedigree has no place for the range of " + Words.quoted(lost, "or") + ".");
        }
        return pedigree.graded.isEmpty() ? Optional.empty() : Optional.of(table.build());
    }

    private boolean isRanged(Ref ref) {
        return ranged.contains(ref) && scenario.value(ref) > 0;
    }

    /** One grade for some values: the widest of their ranges' sides. */
    private double grade(Stream<Part.Value> values, boolean shares) {
        List<Ref> refs = values.map(Part.Value::ref).toList();
        double widest = refs.stream()
                .filter(this::isRanged)
                .mapToDouble(ref -> Math.max(
                        scenario.range(ref).high() / scenario.value(ref) - 1,
                        1 - scenario.range(ref).low() / scenario.value(ref)))
                .max()
                .orElse(0);
        double grade = Double.parseDouble(Words.number(widest, 8));
        for (Ref ref : widest > 0 ? refs : List.<Ref>of()) {
            Interval given = scenario.range(ref);
            Interval kept = range(scenario.value(ref), grade, shares);
            graded.add(ref);
            if (!(Math.abs(given.low() - kept.low()) + Math.abs(given.high() - kept.high()) <= 1e-6 * kept.high())) {
                uneven.add(scenario.model().symbol(ref).name());
            }
        }
        return grade;
    }
}
