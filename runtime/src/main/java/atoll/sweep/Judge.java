package atoll.sweep;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.result.Column;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Expectation;
import atoll.study.Study;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares a study's {@code expect} lines with its main table, or with the one that their columns name. */
final class Judge {
    /** With no tolerance written, numbers may differ by this share: rounding, and no more. */
    private static final double ROUNDING = 1e-9;

    /** One item of an expectation, bound to its column. */
    private interface Test {
        /** Zero where the row matches; otherwise above 1, and larger for a worse miss. */
        double miss(int row);

        String found(int row);
    }

    private final Study study;

    /** For each line, its search in each table that it may mean. */
    private final IdentityHashMap<Expectation, Map<String, Search>> searches = new IdentityHashMap<>();

    private boolean streamed;

    Judge(Study study) {
        this.study = study;
    }

    static Outcome judge(Study study, Result result) {
        return new Judge(study).judge(result);
    }

    /** Reads the next rows of each table, the main one first. The result's own tables will then not be read. */
    void see(List<Table> tables) {
        streamed = true;
        for (Expectation expectation : study.expectations()) {
            for (int place = 0; place < tables.size(); place++) {
                if (place == 0 || reads(expectation, tables.get(place).name())) {
                    search(expectation, tables.get(place)).read(tables.get(place));
                }
            }
        }
    }

    private Search search(Expectation expectation, Table table) {
        return searches.computeIfAbsent(expectation, line -> new HashMap<>())
                .computeIfAbsent(table.name(), name -> new Search(expectation));
    }

    Outcome judge(Result result) {
        List<Verdict> verdicts = new ArrayList<>();
        List<Diagnostic> diagnostics = new ArrayList<>(result.diagnostics());
        for (Expectation expectation : study.expectations()) {
            try {
                if (result.tables().isEmpty()) {
                    verdicts.add(new Verdict(expectation, false, "The study gave no table."));
                } else {
                    verdicts.add(new Verdict(expectation, true, match(expectation, result)));
                }
            } catch (Fault fault) {
                verdicts.add(new Verdict(expectation, false, fault.diagnostic().message()));
                // After a failed run, what was expected of it is no second mistake.
                if (!result.failed()) {
                    diagnostics.add(fault.diagnostic());
                }
            }
        }
        return new Outcome(
                study,
                new Result(result.tables(), result.figures(), result.notes(), List.copyOf(diagnostics)),
                List.copyOf(verdicts));
    }

    static Diagnostic unknownColumn(String name, Span span, List<String> columns, String purpose) {
        String message = "The results have no column '" + name + "' " + purpose + ".";
        String all = "The columns are " + Words.quoted(columns, "and") + ".";
        return Misspelling.nearest(name, columns)
                .map(near ->
                        new Diagnostic(SweepCodes.UNKNOWN_COLUMN, span, message + " Did you mean '" + near + "'?", all))
                .orElseGet(() -> new Diagnostic(SweepCodes.UNKNOWN_COLUMN, span, message, all));
    }

    /** Whether an expectation names a column as {@code table.column}, and so may need this table. */
    static boolean reads(Expectation expectation, String table) {
        return expectation.items().stream().anyMatch(item -> item.column().startsWith(table + "."));
    }

    private String match(Expectation expectation, Result result) {
        Table main = result.tables().get(0);
        boolean plain = expectation.items().stream()
                .allMatch(item -> main.column(item.column()).isPresent());
        Table table = result.tables().stream()
                .filter(other -> !plain && reads(expectation, other.name()))
                .findFirst()
                .orElse(main);
        Search search = search(expectation, table);
        if (!streamed) {
            search.read(table);
        }
        return search.verdict();
    }

    private static String columnName(Expectation.Item item, Table table) {
        String prefix = table.name() + ".";
        return item.column().startsWith(prefix) && table.column(item.column()).isEmpty()
                ? item.column().substring(prefix.length())
                : item.column();
    }

    /** The search of one table for the row that a line expects. The table may come in parts. */
    private static final class Search {
        private final Expectation expectation;
        private final List<Expectation.Item> counts = new ArrayList<>();
        private @Nullable Fault fault;
        private long rows;
        private long nearest = -1;
        private double least = Double.POSITIVE_INFINITY;
        private String cells = "";

        Search(Expectation expectation) {
            this.expectation = expectation;
        }

        void read(Table table) {
            List<Test> tests = new ArrayList<>();
            counts.clear();
            try {
                for (Expectation.Item item : expectation.items()) {
                    if (!columnName(item, table).equals("rows")
                            || table.column("rows").isPresent()) {
                        tests.add(test(item, column(item, table)));
                    } else {
                        counts.add(item);
                    }
                }
                scan(tests, table.rows());
            } catch (Fault unfit) {
                fault = unfit;
            }
            rows += table.rows();
        }

        private void scan(List<Test> tests, int length) {
            int best = -1;
            for (int row = 0; row < length && least > 0; row++) {
                double miss = 0;
                for (Test test : tests) {
                    miss += test.miss(row);
                }
                if (miss < least) {
                    least = miss;
                    best = row;
                }
            }
            if (best >= 0) {
                int row = best;
                nearest = rows + row;
                cells = tests.stream().map(test -> test.found(row)).collect(joining(", "));
            }
        }

        /** Describes the row that matches, or throws a fault that describes the nearest. */
        String verdict() {
            String counted = "The table has " + Words.count(rows, "row");
            for (Expectation.Item item : counts) {
                if (test(item, new Column.Numbers("rows", Unit.NONE, new double[] {(double) rows}))
                                .miss(0)
                        > 0) {
                    throw failure(expectation, counted + ", which is not what was expected.");
                }
            }
            if (fault != null) {
                throw fault;
            }
            if (counts.size() == expectation.items().size()) {
                return counted + ".";
            }
            if (nearest < 0) {
                throw failure(expectation, "The table has no rows, so none is as expected.");
            }
            if (least > 0) {
                throw failure(
                        expectation, "No row is as expected. The nearest is row " + (nearest + 1) + ": " + cells + ".");
            }
            return "Row " + (nearest + 1) + ": " + cells + ".";
        }
    }

    private static Fault failure(Expectation expectation, String message) {
        boolean strict = expectation.items().stream()
                .anyMatch(item -> item instanceof Expectation.Near near
                        && Double.isNaN(near.tolerance())
                        && !near.column().equals("rows"));
        String hint = strict ? " A number must match to nine digits, unless it has a tolerance such as '± 0.1%'." : "";
        return new Fault(
                SweepCodes.NOT_AS_EXPECTED,
                expectation.span(),
                message,
                "Check the model and the expected value." + hint);
    }

    private static Column column(Expectation.Item item, Table table) {
        return table.column(columnName(item, table))
                .orElseThrow(() -> new Fault(unknownColumn(
                        item.column(),
                        item.span(),
                        table.columns().stream().map(Column::name).toList(),
                        "in the table '" + table.name() + "'")));
    }

    private static Test test(Expectation.Item item, Column column) {
        if (item instanceof Expectation.Near near && column instanceof Column.Numbers numbers) {
            return near(near, numbers);
        }
        if (item instanceof Expectation.Word word
                && (column instanceof Column.Texts || word.value().isEmpty())) {
            return new Test() {
                @Override
                public double miss(int row) {
                    boolean same = column instanceof Column.Texts texts
                            ? texts.values().get(row).equals(word.value())
                            : Double.isNaN(((Column.Numbers) column).values()[row]);
                    return same ? 0 : 1.5;
                }

                @Override
                public String found(int row) {
                    return cell(column, row);
                }
            };
        }
        boolean words = column instanceof Column.Texts;
        throw new Fault(
                SweepCodes.INCOMPARABLE,
                item.span(),
                "'" + column.name() + "' holds " + (words ? "words, not numbers." : "numbers, not words."),
                words
                        ? "Write the word in double quotes."
                        : "Write a number with no quotes, or \"\" for an empty cell.");
    }

    private static Test near(Expectation.Near near, Column.Numbers column) {
        double wanted = near.value() * factor(near, near.unit(), column);
        double allowed = Double.isNaN(near.tolerance())
                ? ROUNDING * Math.abs(wanted)
                : near.tolerance() * (near.relative() ? Math.abs(wanted) : factor(near, near.toleranceUnit(), column));
        double scale = Math.max(wanted == 0 ? 1 : Math.abs(wanted), allowed);
        return new Test() {
            @Override
            public double miss(int row) {
                double value = column.values()[row];
                double gap = Math.abs(value - wanted);
                // 1.1 is within 0.1 of 1, whatever binary fractions make of it.
                if (value == wanted || (Double.isFinite(gap) && gap <= allowed + 4 * Math.ulp(wanted))) {
                    return 0;
                }
                return Double.isFinite(gap) ? 1 + gap / (gap + scale) : 2;
            }

            @Override
            public String found(int row) {
                double gap = Math.abs(column.values()[row] - wanted);
                boolean off = miss(row) > 0 && Double.isFinite(gap);
                return cell(column, row) + (off ? " (off by " + Words.number(gap, 3) + ")" : "");
            }
        };
    }

    private static double factor(Expectation.Item item, Unit unit, Column.Numbers column) {
        if (unit.isNone()) {
            return 1;
        }
        if (!unit.convertsTo(column.unit())) {
            String has = column.unit().isNone() ? "has no unit" : "is in " + column.unit();
            throw new Fault(
                    SweepCodes.INCOMPARABLE,
                    item.span(),
                    "'" + column.name() + "' " + has + ", so it cannot be compared with a number in " + unit + ".",
                    "Correct the unit, or leave it out: a bare number takes the column's unit.");
        }
        return unit.factorTo(column.unit());
    }

    private static String cell(Column column, int row) {
        if (column instanceof Column.Numbers numbers) {
            double value = numbers.values()[row];
            return Double.isNaN(value)
                    ? column.name() + " is empty"
                    : (column.name() + " = " + Words.number(value, 10) + " " + numbers.unit()).strip();
        }
        return column.name() + " = \"" + ((Column.Texts) column).values().get(row) + "\"";
    }
}
