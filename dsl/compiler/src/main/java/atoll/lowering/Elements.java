package atoll.lowering;

import atoll.diagnostic.Words;
import atoll.syntax.Spelling;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TimedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The columns that say which element of an indexed name a row is about, such as one of sites: a column for each index.
 */
final class Elements {
    private final Sheet sheet;
    private final List<Integer> columns = new ArrayList<>();
    private final List<UnaryOperator<String>> spellings = new ArrayList<>();

    private Elements(Sheet sheet) {
        this.sheet = sheet;
    }

    /**
     * For each set, the column that is headed by its name, or else the one of words that names most of its elements.
     * Numbers count only under the set's name, since replicates and counts look the same.
     *
     * @param taken a column that has another use
     */
    static Optional<Elements> find(TimedTable table, List<IndexSet> sets, int taken) {
        Elements found = new Elements(table.sheet());
        for (IndexSet set : sets) {
            Map<String, String> labels = new HashMap<>();
            IntStream.rangeClosed(set.first, set.last())
                    .mapToObj(set::label)
                    .forEach(label -> labels.putIfAbsent(key(label), label));
            Map<Integer, Long> named = new HashMap<>();
            Optional<Integer> best = table.others().stream()
                    .filter(column -> column != taken && !found.columns.contains(column))
                    .filter(column -> isHeadedBy(table, column, set)
                            || (set.isNamed() && table.sheet().isRemarks(column)))
                    .filter(column -> named.computeIfAbsent(column, any -> count(table, column, labels)) > 0)
                    .min(Comparator.comparing((Integer column) -> !isHeadedBy(table, column, set))
                            .thenComparing(column -> -named.getOrDefault(column, 0L)));
            if (best.isEmpty()) {
                return Optional.empty();
            }
            Map<String, String> spelt = new HashMap<>();
            found.columns.add(best.get());
            found.spellings.add(cell -> spelt.computeIfAbsent(
                    cell, any -> set.numberOf(cell) != null ? cell : labels.getOrDefault(key(cell), cell)));
        }
        return Optional.of(found).filter(any -> !sets.isEmpty());
    }

    private static long count(TimedTable table, int column, Map<String, String> labels) {
        return table.rows()
                .mapToObj(row -> table.sheet().text(row, column))
                .distinct()
                .filter(cell -> labels.containsKey(key(cell)))
                .count();
    }

    private static boolean isHeadedBy(TimedTable table, int column, IndexSet set) {
        String heading = Heading.key(table.headings().get(column).name());
        String name = Heading.key(set.name);
        return isFormOf(heading, name) || isFormOf(name, heading);
    }

    private static boolean isFormOf(String word, String singular) {
        return word.equals(singular) || word.equals(singular + "s") || word.equals(singular + "es");
    }

    /** Element 3 may be saved as 03 or 3.0. */
    private static String key(String cell) {
        return cell.matches("-?\\d{1,9}([.,]0+)?")
                ? Integer.toString(Integer.parseInt(cell.replaceFirst("[.,]0+$", "")))
                : Heading.key(cell);
    }

    /** What to do when a table has no such column. */
    static String advice(Family family, String measured) {
        return "Head the column that gives each row's element "
                + Words.quoted(family.sets().stream().map(set -> set.name).toList(), "and")
                + ", or say which one is measured, as in: match = ("
                + family.slots().values().stream()
                        .findFirst()
                        .map(slot -> slot.name)
                        .orElse(family.name()) + " = "
                + Spelling.quoted(measured) + ")";
    }

    List<Integer> columns() {
        return columns;
    }

    /** A row's element as results print it, such as "[north]". One that the model lacks keeps the table's spelling. */
    String of(int row) {
        StringJoiner index = new StringJoiner(",", "[", "]");
        for (int at = 0; at < columns.size(); at++) {
            index.add(spellings.get(at).apply(sheet.text(row, columns.get(at))));
        }
        return index.toString();
    }
}
