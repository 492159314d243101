package atoll.exchange;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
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
 * Rpath's pedigree, which grades how well each input is known. A grade of 0.3 is taken as a range of 30% either side of the
 * value. A group has one grade for its whole diet, and one for what each fleet takes of it.
 */
final class Pedigree {
    private static final List<Map.Entry<String, Trait>> COLUMNS =
            List.of(Map.entry("B", Trait.BIOMASS), Map.entry("PB", Trait.PB), Map.entry("QB", Trait.QB));
    private static final String DIET = "Diet";

    private final Scenario scenario;
    private final Set<String> uneven = new LinkedHashSet<>();
    private final Set<Ref> graded = new HashSet<>();

    private Pedigree(Scenario scenario) {
        this.scenario = scenario;
    }

    /** The range that a grade gives, within what is possible. */
    static Interval range(double value, double grade, boolean share) {
        return new Interval(
                Math.max(0, value * (1 - grade)), Math.min(share ? 1 : Double.MAX_VALUE, value * (1 + grade)));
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
                group.grades.put(
                        column.getValue(),
                        grade(
                                sheet,
                                row,
                                place < 0 && column.getValue() == Trait.BIOMASS ? sheet.column("Biomass") : place));
            }
            Set<WebDraft.Item> foods = group.list(Listing.EATS).keySet();
            double diet = grade(sheet, row, sheet.column(DIET));
            foods.forEach(food -> group.grades.put(List.of(Listing.EATS, food), foods.size() > 1 ? diet : 0));
            for (WebDraft.Item fleet : fleets) {
                double grade = grade(sheet, row, column(sheet, fleet));
                Stream.of(Listing.LANDS, Listing.DISCARDS)
                        .forEach(list -> fleet.grades.put(List.of(list, group), grade));
            }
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
        List<String> lost = web.inputs().stream()
                .map(Part.Value::ref)
                .filter(ref -> pedigree.isRanged(ref) && !pedigree.graded.contains(ref))
                .map(ref -> scenario.model().symbol(ref).name())
                .toList();
        if (!lost.isEmpty()) {
            notes.accept("A pedigree has no place for the range of " + Words.quoted(lost, "or") + ".");
        }
        return pedigree.graded.isEmpty() ? Optional.empty() : Optional.of(table.build());
    }

    private boolean isRanged(Ref ref) {
        return ref.kind() == Ref.Kind.PARAMETER
                && scenario.range(ref).isFinite()
                && !scenario.range(ref).equals(new Interval(0, 1))
                && scenario.value(ref) > 0;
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
