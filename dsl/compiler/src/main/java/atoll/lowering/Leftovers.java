package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.model.Coverage;
import atoll.model.Model;
import atoll.study.Quantity;
import atoll.syntax.Spelling;
import atoll.table.Heading;
import atoll.table.TimedTable;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells of what a table of observations holds and a study does not use. */
final class Leftovers {
    private final StudyScope scope;
    private final Span blame;
    private final Set<String> unmatched = new LinkedHashSet<>();
    private final Set<String> pooled = new LinkedHashSet<>();
    private final Set<String> classes = new LinkedHashSet<>();

    Leftovers(StudyScope scope, Span blame) {
        this.scope = scope;
        this.blame = blame;
    }

    /** Notes a name that gives no values. */
    void name(String text) {
        unmatched.add(text);
    }

    /**
     * Notes whether a single quantity has values for several sites at one time, where other quantities have an element
     * for each.
     */
    void pool(Quantity quantity, TimedTable table, int column, int[] rows, Set<Integer> keys) {
        for (int key : keys) {
            BitSet filled = new BitSet();
            IntStream.of(rows).filter(row -> !table.sheet().isGap(row, column)).forEach(filled::set);
            if (table.only(filled::get).splitsTimes(key)) {
                pooled.add(quantity.name());
                classes.add(table.headings().get(key).text());
            }
        }
    }

    void finerTime(TimedTable table, int column) {
        scope.context
                .problems()
                .add(
                        DataCodes.TIME_IN_DOUBT,
                        blame,
                        "The times are read from '"
                                + table.headings().get(table.timeColumn()).text()
                                + "' alone, so rows that differ only in '"
                                + table.headings().get(column).text()
                                + "' are taken to be at one time.",
                        "Join the two into one column of times or dates. If this is what you mean, name the column with 'time'.");
    }

    /**
     * Says what was left out. The model's drivers need no word.
     *
     * @param spare the columns that were not used
     * @param observed the names of the quantities that were given values
     * @throws Fault if there are none
     */
    void report(TimedTable table, Matches matches, List<Integer> spare, Set<String> observed) {
        Model model = scope.model;
        Set<String> drivers = Coverage.of(model, model.refs(Ref.Kind.DEFINITION)).series().stream()
                .map(series -> series.source().column())
                .collect(Collectors.toSet());
        List<Integer> unused = spare.stream()
                .filter(column -> !drivers.contains(table.headings().get(column).text()))
                .toList();
        unused.forEach(column -> unmatched.add(table.headings().get(column).text()));
        List<String> own =
                model.shown().stream().map(ref -> model.symbol(ref).name()).toList();
        Optional<String> unplaced = unmatched.stream()
                .flatMap(name -> matches.families(Heading.of(name)).stream()
                        .filter(family ->
                                Elements.find(table, family.sets(), -1).isEmpty())
                        .map(family -> Elements.advice(family, name)))
                .findFirst();
        if (observed.isEmpty()) {
            throw new Fault(
                    DataCodes.NOTHING_MATCHES,
                    blame,
                    "Nothing in '" + table.sheet().file() + "' gives values for a compartment or an output. It has "
                            + (unmatched.isEmpty() ? "only times" : Words.quoted(unmatched, "and"))
                            + ", and the model has " + Words.quoted(own, "and") + ".",
                    unplaced.orElseGet(() -> "Rename a column, or "
                            + whole(table, matches, unused).orElseGet(() -> how(own, observed))));
        }
        String replicates = pooled.isEmpty()
                ? ""
                : "Rows that differ in " + Words.quoted(classes, "or") + " are all used for "
                        + Words.quoted(pooled, "and") + ", as replicates.";
        if (!unmatched.isEmpty()) {
            Diagnostic warning = new Diagnostic(
                    DataCodes.LEFT_OUT,
                    blame,
                    (Words.quoted(unmatched, "and") + " in '" + table.sheet().file() + "' "
                                    + (unmatched.size() == 1
                                            ? "gives no values for a compartment or an output, and is"
                                            : "give no values for a compartment or an output, and are")
                                    + " left out. " + replicates)
                            .strip(),
                    unplaced.orElseGet(() -> "To use one, " + how(own, observed)
                            + ". For a column of weights or deviations, use 'weights' or 'sd'."));
            scope.context.problems().add(RowChoice.pooled(warning, table, unused));
        } else if (!pooled.isEmpty()) {
            scope.context
                    .problems()
                    .add(
                            DataCodes.LEFT_OUT,
                            blame,
                            replicates,
                            "If they repeat one measurement, keep it in one row, and leave the other cells empty.");
        }
    }

    /** The advice where a column names elements, and only the name of what was measured is missing. */
    private static Optional<String> whole(TimedTable table, Matches matches, List<Integer> unused) {
        return matches.placeable(table).flatMap(placed -> unused.stream()
                .filter(column -> !table.sheet().isRemarks(column)
                        && !placed.elements().columns().contains(column))
                .findFirst()
                .map(column -> mapping(
                        placed.family().name(), table.headings().get(column).text())));
    }

    private String how(List<String> own, Set<String> observed) {
        String first = unmatched.stream().findFirst().orElse("Hares");
        return mapping(
                Misspelling.nearest(Heading.of(first).name(), own)
                        .or(() -> own.stream()
                                .filter(name -> !observed.contains(name))
                                .findFirst())
                        .orElse("prey"),
                first);
    }

    private static String mapping(String quantity, String name) {
        return "say what it measures, as in: match = (" + quantity + " = " + Spelling.quoted(name) + ")";
    }
}
