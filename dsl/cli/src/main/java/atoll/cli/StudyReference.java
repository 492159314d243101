package atoll.cli;

import static java.util.stream.Collectors.joining;

import atoll.catalogue.StudyKinds;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.StudyKind;
import java.util.List;
import java.util.Locale;

/** The manual's page on studies, in Markdown, made from what each kind declares. */
final class StudyReference {
    private StudyReference() {}

    static String text() {
        StringBuilder page = new StringBuilder("""
                # Studies

                Each kind of study is a word in a [`study` block](language.md#studies), and a [command](command-line.md#one-study) whose
                flags are its options. `atoll help studies` prints this page from the kinds' own declarations.
                """);
        for (StudyKind kind : StudyKinds.all()) {
            page.append("\n## ")
                    .append(kind.name())
                    .append("\n\n")
                    .append(kind.summary())
                    .append('\n');
            options(
                    page,
                    kind.options().stream()
                            .filter(option -> !FigureOptions.ALL.contains(option)
                                    && (option.equals(DataOptions.DATA) || !DataOptions.ALL.contains(option)))
                            .toList());
            page.append("\n| Table | Holds |\n|---|---|\n");
            kind.tables().forEach(table -> page.append("| `")
                    .append(table.name())
                    .append("` | ")
                    .append(cell(table.help()))
                    .append(" |\n"));
        }
        page.append("\n## Options of every kind\n\nThey shape the [figures](figures.md).\n");
        options(page, FigureOptions.ALL);
        page.append(
                "\n## Options of every kind that takes data\n\nThey say how to read the [observations](data.md#observations).\n");
        options(page, DataOptions.ALL.subList(1, DataOptions.ALL.size()));
        return page.toString();
    }

    private static void options(StringBuilder page, List<Option> options) {
        page.append(options.isEmpty() ? "" : "\n| Option | Takes | Default | Meaning |\n|---|---|---|---|\n");
        for (Option option : options) {
            String takes = option.choices().isEmpty()
                    ? option.type().name().toLowerCase(Locale.ROOT)
                    : option.choices().stream().collect(joining("`, `", "`", "`"));
            page.append(String.join(
                            " | ",
                            "| `" + option.name() + "`",
                            takes,
                            option.required() ? "required" : option.fallback(),
                            cell(option.help())))
                    .append(" |\n");
        }
    }

    private static String cell(String text) {
        return text.replace("|", "\\|");
    }
}
