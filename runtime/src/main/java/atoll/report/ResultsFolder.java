package atoll.report;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.model.Model;
import atoll.plot.Pictures;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.sweep.Outcome;
import atoll.table.AtomicFile;
import atoll.table.Csv;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes a file's results: each table as CSV, each figure as SVG, and a report that holds them all. */
public final class ResultsFolder {
    /**
     * What was written, and what went wrong.
     *
     * @param removed the files of earlier runs that are gone
     * @param earlier those that are still there
     */
    public record Written(List<Path> files, List<Diagnostic> diagnostics, List<Path> removed, List<Path> earlier) {}

    private static final String REPORT = "report.html";
    private static final String PREFIX = "atoll-";

    private final Path folder;
    private final Drafts drafts;
    private final FileNames names = new FileNames();
    private final List<Path> files = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final IdentityHashMap<Table, String> tables = new IdentityHashMap<>();
    private final IdentityHashMap<Figure, String> pictures = new IdentityHashMap<>();
    private boolean drawing;
    private int inlined;

    private ResultsFolder(Path folder, boolean plots, Drafts drafts) {
        this.folder = folder;
        this.drafts = drafts;
        drawing = plots;
    }

    /**
     * Writes what it can. The tables come first, so that a computer that cannot draw still gets them.
     *
     * @param folder the folder for this file's results alone
     * @param plots whether to draw; if not, the report has no figures and no drawing code is loaded
     */
    public static Written write(Path folder, String title, List<Model> models, List<Outcome> outcomes, boolean plots) {
        return write(new Drafts(folder), title, models, outcomes, plots, false);
    }

    /**
     * The same, in the folder of some tables that large sweeps have written already.
     *
     * @param complete whether these are all of a file's studies and none failed, so that older results can go
     */
    public static Written write(
            Drafts drafts, String title, List<Model> models, List<Outcome> outcomes, boolean plots, boolean complete) {
        ResultsFolder writer = new ResultsFolder(drafts.folder(), plots, drafts);
        writer.each(outcomes, Result::tables, Table::name, writer::table);
        writer.each(outcomes, Result::figures, Figure::name, writer::figure);
        Manifest manifest = new Manifest(drafts.folder().resolve(REPORT), writer.files);
        List<Path> removed = complete && plots && writer.diagnostics.isEmpty() ? manifest.prune() : List.of();
        String page = writer.report(title, models, outcomes, manifest.leftovers());
        writer.save(REPORT, out -> out.write(manifest.into(page)));
        return new Written(List.copyOf(writer.files), List.copyOf(writer.diagnostics), removed, manifest.leftovers());
    }

    /** The files that earlier runs wrote in a folder, and that nobody has changed. */
    public static List<Path> earlier(Path folder) {
        return new Manifest(folder.resolve(REPORT), List.of()).leftovers();
    }

    /** Visits each study's first item before any other, so that a study keeps its own name for it. */
    private <T> void each(
            List<Outcome> outcomes,
            Function<Result, List<T>> items,
            Function<T, String> name,
            BiConsumer<String, T> writer) {
        for (Outcome outcome : outcomes) {
            items.apply(outcome.result()).stream()
                    .limit(1)
                    .forEach(item -> writer.accept(outcome.study().name(), item));
        }
        for (Outcome outcome : outcomes) {
            items.apply(outcome.result()).stream()
                    .skip(1)
                    .forEach(item -> writer.accept(outcome.study().name() + "-" + name.apply(item), item));
        }
    }

    private void table(String stem, Table table) {
        String name = names.claim(stem, ".csv");
        Optional<AtomicFile.Draft> whole = drafts.whole(table);
        if (whole.isPresent() ? place(name, whole.get()::publish) : save(name, out -> Csv.write(table, out))) {
            tables.put(table, name);
        }
    }

    private void figure(String stem, Figure figure) {
        picture(figure).ifPresent(svg -> save(names.claim(stem, ".svg"), out -> out.write(svg)));
    }

    private Optional<String> picture(Figure figure) {
        if (drawing && !pictures.containsKey(figure)) {
            try {
                pictures.put(figure, Pictures.svg(figure, PREFIX));
            } catch (Fault fault) {
                drawing = false;
                diagnostics.add(fault.diagnostic());
            }
        }
        return Optional.ofNullable(pictures.get(figure));
    }

    private String report(String title, List<Model> models, List<Outcome> outcomes, List<Path> earlier) {
        return Report.page(title, models, outcomes, earlier, new Report.Attachments() {
            @Override
            public Optional<String> picture(Figure figure) {
                // Quotes in a user's text are escaped, so these patterns match attributes alone.
                String prefix = "figure" + ++inlined + "-";
                return ResultsFolder.this.picture(figure).map(svg -> svg.replace("id=\"" + PREFIX, "id=\"" + prefix)
                        .replace("\"url(#" + PREFIX, "\"url(#" + prefix));
            }

            @Override
            public Optional<String> file(Table table) {
                return Optional.ofNullable(tables.get(table));
            }

            @Override
            public long rows(Table table) {
                return drafts.rows(table);
            }
        });
    }

    private boolean save(String name, AtomicFile.Content<Writer> content) {
        return place(name, file -> AtomicFile.writeText(file, content));
    }

    private boolean place(String name, Consumer<Path> writer) {
        try {
            writer.accept(folder.resolve(name));
            files.add(folder.resolve(name));
            return true;
        } catch (Fault fault) {
            // A full disk or a read-only folder is one mistake, however many files it stops.
            if (diagnostics.stream()
                    .noneMatch(known -> known.code().equals(fault.diagnostic().code()))) {
                diagnostics.add(fault.diagnostic());
            }
            return false;
        }
    }
}
