package atoll.cli;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.explanation.Excerpt;
import atoll.result.Result;
import atoll.source.SourceText;
import atoll.study.Demand;
import atoll.study.Study;
import atoll.study.Workers;
import atoll.sweep.Outcome;
import atoll.sweep.Outlet;
import atoll.sweep.Runner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Results go to standard output; diagnostics and progress go to standard error. */
final class Terminal {
    private static final int MOST_SHOWN = 100;

    private final Writer out;
    private final PrintWriter err;
    private final boolean interactive;
    private final Clusters clusters;
    private final List<Function<String, Optional<SourceText>>> texts = new ArrayList<>();
    private final Set<Diagnostic> reported = new HashSet<>();
    private volatile boolean cancelled;
    private int statusWidth;

    Terminal(Writer out, Writer err, boolean interactive) {
        this(out, err, interactive, Clusters.none());
    }

    Terminal(Writer out, Writer err, boolean interactive, Clusters clusters) {
        this.clusters = clusters;
        this.out = out;
        this.err = new PrintWriter(err);
        this.interactive = interactive;
    }

    Clusters clusters() {
        return clusters;
    }

    Writer out() {
        return out;
    }

    void print(String line) throws IOException {
        out.append(line).append('\n');
    }

    /** Says something that is no result. */
    synchronized void tell(String line) {
        status("");
        err.append(line).append('\n').flush();
    }

    /** Replaces the line that shows progress. */
    synchronized void status(String line) {
        if (statusWidth > 0 || !line.isEmpty()) {
            err.append('\r')
                    .append(" ".repeat(statusWidth))
                    .append('\r')
                    .append(line)
                    .flush();
            statusWidth = line.length();
        }
    }

    /** Takes the texts that the coming diagnostics point into. */
    void reading(Compilation file, List<SourceText> flags) {
        texts.clear();
        texts.add(file.files()::text);
        texts.add(
                name -> flags.stream().filter(text -> text.name().equals(name)).findFirst());
    }

    void reading(SourceText text) {
        reading(List.of(text));
    }

    void reading(List<SourceText> files) {
        texts.clear();
        texts.add(
                name -> files.stream().filter(text -> text.name().equals(name)).findFirst());
    }

    /** Shows a diagnostic, once, though several files may import the one that has it. */
    void report(Diagnostic diagnostic) {
        if (reported.add(diagnostic)) {
            tell(Excerpt.of(
                            diagnostic,
                            texts.stream()
                                    .flatMap(
                                            find -> find.apply(diagnostic.span().file()).stream())
                                    .findFirst())
                    .stripTrailing());
        }
    }

    /** Shows diagnostics. Of very many, errors come before warnings and the rest are counted. */
    void report(List<Diagnostic> diagnostics) {
        if (diagnostics.size() <= MOST_SHOWN) {
            diagnostics.forEach(this::report);
        } else {
            diagnostics.stream()
                    .sorted(Comparator.comparing(found -> !found.isError()))
                    .limit(MOST_SHOWN)
                    .forEach(this::report);
            tell("… and " + Words.count(diagnostics.size() - MOST_SHOWN, "more message") + ".");
        }
    }

    void cancel() {
        cancelled = true;
    }

    void checkpoint() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    /**
     * Performs a study, showing its progress if it takes a while. Whatever goes wrong in it is its own failure, but a
     * cluster that cannot be reached at all ends the command, before any earlier results are replaced.
     */
    Outcome perform(Study study, Predicate<String> tables, boolean figures, int threads, @Nullable Outlet outlet)
            throws IOException {
        out.flush();
        try (Progress progress = new Progress(this, study.name(), interactive, () -> cancelled)) {
            Workers workers = clusters.workers(study, progress, this);
            return Runner.run(study, new Demand(tables, figures, threads, progress).on(workers), outlet);
        } catch (CsvOutlet.Blocked blocked) {
            throw blocked.reason();
        } catch (CancellationException | Workers.Lost forAll) {
            throw forAll;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError crash) {
            return new Outcome(study, Result.failure(Crashes.describe(crash, study.span())), List.of());
        }
    }
}
