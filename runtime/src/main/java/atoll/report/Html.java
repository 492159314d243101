package atoll.report;

import atoll.diagnostic.Words;
import atoll.result.Column;
import atoll.result.Table;
import atoll.table.Aligned;
import atoll.table.Markup;
import atoll.units.Unit;
import java.util.List;

/** A page being written. Every method but {@link #raw} escapes what it is given. */
final class Html {
    private static final int MOST_ROWS = 40;
    private static final int END_ROWS = 8;
    private static final int MOST_COLUMNS = 30;
    private static final int LONGEST_TEXT = 2000;

    private final StringBuilder page = new StringBuilder();

    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    Html text(String text) {
        return raw(Markup.escape(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + " …" : text));
    }

    /** An element, whose tag may be followed by attributes. */
    Html element(String tag, String text) {
        return raw("<" + tag + ">").text(text).raw("</" + tag.split(" ", 2)[0] + ">\n");
    }

    /** Paragraphs, which blank lines separate. */
    void prose(String text) {
        for (String paragraph : text.strip().split("\\R\\s*\\R", -1)) {
            if (!paragraph.isEmpty()) {
                raw("<p>" + Markup.escape(paragraph) + "</p>\n");
            }
        }
    }

    /** The heading of a column, with its unit below it. */
    void heading(String tag, String name, Unit unit) {
        raw("<" + tag + ">").text(name);
        if (!unit.isNone()) {
            element("small", unit.toString());
        }
        raw("</th>");
    }

    /** A table of results, cut to its ends if it is long. */
    void table(Table table) {
        List<Column> columns = table.columns()
                .subList(0, Math.min(MOST_COLUMNS, table.columns().size()));
        raw("<div class=\"scroll\"><table>\n<thead><tr>");
        for (Column column : columns) {
            if (column instanceof Column.Numbers numbers) {
                heading("th class=\"n\"", column.name(), numbers.unit());
            } else {
                heading("th", column.name(), Unit.NONE);
            }
        }
        raw("</tr></thead>\n<tbody>\n");
        for (int row = 0; row < table.rows(); row++) {
            if (row == END_ROWS && table.rows() > MOST_ROWS) {
                gap(columns.size(), table.rows() - 2 * END_ROWS);
                row = table.rows() - END_ROWS;
            }
            raw("<tr>");
            for (Column column : columns) {
                raw(column instanceof Column.Numbers ? "<td class=\"n\">" : "<td>");
                text(Aligned.cell(column, row)).raw("</td>");
            }
            raw("</tr>\n");
        }
        raw("</tbody></table></div>\n");
        if (columns.size() < table.columns().size()) {
            element(
                    "p class=\"quiet\"",
                    "… and " + Words.count(table.columns().size() - (long) columns.size(), "more column") + ".");
        }
    }

    void gap(int columns, long rows) {
        raw("<tr>")
                .element("td class=\"quiet\" colspan=\"" + columns + "\"", "… " + Words.count(rows, "more row") + " …");
        raw("</tr>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
