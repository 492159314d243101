package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.TextLiteral;
import atoll.model.Typing;
import atoll.study.StudyCodes;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TableCodes;
import atoll.table.TimedTable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a study's {@code where} keeps: those that have, in each column that it names, one of the values that it
 * gives.
 *
 * @param columns the ones that it names
 */
record RowChoice(TimedTable table, Set<Integer> columns) {
    /** @throws Fault if a column or a value is not in the table, or no row is left */
    static RowChoice of(TimedTable table, @Nullable Expression written) {
        if (written == null) {
            return new RowChoice(table, Set.of());
        }
        if (!(written instanceof Group group)
                || !group.getItems().stream()
                        .allMatch(item -> isPlain(item.getValue()) && isPlain(item.getAssigned()))) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    Ast.span(written),
                    "'where' needs columns of the data, each with the value to keep, in brackets.",
                    "Write it as in: where = (site = \"North Bay\", depth = 5)");
        }
        Sheet sheet = table.sheet();
        Map<Integer, Set<String>> wanted = new LinkedHashMap<>();
        for (Argument item : group.getItems()) {
            int column = table.column(StudyOptions.columnName(item.getValue()), Ast.span(item.getValue()));
            String value = StudyOptions.columnName(item.getAssigned());
            List<String> cells = table.rows()
                    .mapToObj(row -> sheet.text(row, column))
                    .distinct()
                    .toList();
            List<String> same =
                    cells.stream().filter(cell -> key(cell).equals(key(value))).toList();
            if (same.isEmpty()) {
                throw table.missing(
                        table.headings().get(column).name(),
                        value,
                        cells.stream().map(cell -> new Heading(cell, cell, "")).toList(),
                        Ast.span(item.getAssigned()));
            }
            wanted.computeIfAbsent(column, any -> new HashSet<>()).addAll(same);
        }
        TimedTable kept = table.only(row ->
                wanted.entrySet().stream().allMatch(each -> each.getValue().contains(sheet.text(row, each.getKey()))));
        Span span = Ast.span(written);
        if (kept.rows().findAny().isEmpty()) {
            throw new Fault(
                    TableCodes.NO_DATA,
                    span,
                    "No row of '" + sheet.file() + "' has all of these at once.",
                    "Choose values that occur together in "
                            + Words.quoted(
                                    wanted.keySet().stream()
                                            .map(column ->
                                                    table.headings().get(column).text())
                                            .toList(),
                                    "and")
                            + ".");
        }
        return new RowChoice(kept, wanted.keySet());
    }

    private static boolean isPlain(@Nullable Expression written) {
        return written instanceof TextLiteral
                || (written instanceof NumberLiteral number && number.getUnit() == null)
                || (written instanceof Reference name && name.getIndices().isEmpty());
    }

    /** A depth of 5 may be saved as 5.0 or 5,0. */
    private static String key(String cell) {
        return cell.matches("-?\\d+[.,]\\d+") ? cell.replace(',', '.').replaceFirst("\\.?0*$", "") : Sheet.fold(cell);
    }

    /**
     * Adds to a warning about unused columns that one of them sorts the rows of one time into classes, such as sites.
     */
    static Diagnostic pooled(Diagnostic warning, TimedTable table, List<Integer> unused) {
        return unused.stream()
                .filter(column -> sorts(table, column))
                .findFirst()
                .map(column -> {
                    String name = table.headings().get(column).name();
                    String value = filled(table, column)
                            .mapToObj(row -> table.sheet().text(row, column))
                            .findFirst()
                            .orElseThrow();
                    return new Diagnostic(
                            warning.code(),
                            warning.span(),
                            warning.message() + " Rows that differ in '" + name + "' are all used, as replicates.",
                            "To keep only some, add: where = " + example(table, column, value) + ". "
                                    + warning.advice());
                })
                .orElse(warning);
    }

    /** How to keep one of two rows, if a column of words tells them apart. */
    static String separation(TimedTable table, int values, int kept, int other) {
        Sheet sheet = table.sheet();
        return table.others().stream()
                .filter(column -> column != values
                        && sheet.isRemarks(column)
                        && !sheet.isGap(kept, column)
                        && !sheet.text(kept, column).equals(sheet.text(other, column)))
                .findFirst()
                .map(column ->
                        "To keep only some rows, add: where " + example(table, column, sheet.text(kept, column)) + ". ")
                .orElse("");
    }

    /** What 'where' takes to keep one value of a column. */
    private static String example(TimedTable table, int column, String value) {
        String name = table.headings().get(column).name();
        return "(" + (name.matches("[A-Za-z]+") ? Typing.name(name) : Spelling.quoted(name)) + " = "
                + Spelling.quoted(value) + ")";
    }

    private static IntStream filled(TimedTable table, int column) {
        return table.rows().filter(row -> !table.sheet().text(row, column).isEmpty());
    }

    private static boolean sorts(TimedTable table, int column) {
        long classes = filled(table, column)
                .mapToObj(row -> table.sheet().text(row, column))
                .distinct()
                .count();
        return 2 * classes <= filled(table, column).count() && table.splitsTimes(column);
    }
}
