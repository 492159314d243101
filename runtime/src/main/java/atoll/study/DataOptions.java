package atoll.study;

import java.util.List;
import java.util.stream.Stream;

/**
 * The options that give a study observations. A kind lists {@link #ALL} among its own, and asks for
 * {@code options.observed(DATA)}: the compiler has read the table by then, with the help of the others.
 */
public final class DataOptions {
    public static final Option DATA = Option.of(
            "data",
            Option.Type.FILE,
            "A CSV or Excel table of observations, whose columns or names match compartments or outputs.");
    public static final Option MATCH = Option.of(
            "match",
            Option.Type.MATCHES,
            "What the data's columns or names measure, where they differ from the model's: (prey = \"Hares\").");
    public static final Option WHERE = Option.of(
            "where", Option.Type.MATCHES, "Which rows of the data to use: (site = \"North\"). By default, all.");
    public static final Option TIME = Option.of(
            "time",
            Option.Type.TEXT,
            "The data's column of times or dates. By default, the one with such a name, or else the first.");
    public static final Option SHEET = Option.of(
            "sheet", Option.Type.TEXT, "The sheet of the workbook that holds the data. By default, the first.");
    public static final Option DATES = Option.of(
                    "dates",
                    Option.Type.WORD,
                    "How the data writes dates, where it is ambiguous: the order of day, month and year, or as Excel's numbers.")
            .among("dmy", "mdy", "ymd", "excel", "excel1904");
    public static final Option DECIMAL = Option.of(
                    "decimal", Option.Type.WORD, "The data's decimal mark, where it is ambiguous.")
            .among("point", "comma");
    public static final Option WEIGHTS = Option.of(
            "weights", Option.Type.TEXT, "The data's column of weights, each inversely proportional to a variance.");
    public static final Option SD =
            Option.of("sd", Option.Type.TEXT, "The data's column of standard deviations, in place of weights.");
    public static final List<Option> ALL = List.of(DATA, MATCH, WHERE, TIME, SHEET, DATES, DECIMAL, WEIGHTS, SD);

    private DataOptions() {}

    /** A kind's other options, followed by these. */
    public static List<Option> after(List<Option> others) {
        return Stream.concat(others.stream(), ALL.stream()).toList();
    }
}
