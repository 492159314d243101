package atoll.cli;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.encoding.TextFile;
import atoll.scope.FileSet;
import atoll.study.Workers;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Goes through the files that a command names. One file's failure does not stop the rest. */
final class ModelFiles {
    private ModelFiles() {}

    /** What a command does with one file. */
    @FunctionalInterface
    interface Work {
        /** Says whether all went well. */
        boolean on(Path file) throws IOException;
    }

    /** Does some work on each file, and gives the exit status. Faults are handed to {@code faults}. */
    static int each(List<String> paths, Terminal terminal, Consumer<Diagnostic> faults, Work work) throws IOException {
        boolean well = true;
        Set<Path> done = new HashSet<>();
        for (String typed : paths) {
            List<Path> files = find(Given.path(typed));
            if (files.isEmpty()) {
                faults.accept(new Diagnostic(
                        TextFile.UNREADABLE,
                        Span.whole(typed),
                        "The folder '" + typed + "' has no .atoll files.",
                        "Check that it is the right one."));
                well = false;
            }
            for (Path file : files) {
                terminal.checkpoint();
                well &= !done.add(FileSet.identity(file)) || attempt(file, faults, work);
                terminal.out().flush();
            }
        }
        return well ? Main.SUCCESS : Main.FAILURE;
    }

    private static boolean attempt(Path file, Consumer<Diagnostic> faults, Work work) throws IOException {
        try {
            return work.on(file);
        } catch (WrongUsage | CancellationException | Workers.Lost forAll) {
            throw forAll;
        } catch (Fault fault) {
            faults.accept(fault.diagnostic());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError crash) {
            faults.accept(Crashes.describe(crash, Span.whole(file.toString())));
        }
        return false;
    }

    /** Compiles a file and shows its diagnostics. */
    static Compilation compile(Path file, Terminal terminal) {
        Compilation compilation = Compilation.of(file);
        terminal.reading(compilation, List.of());
        terminal.report(compilation.diagnostics());
        return compilation;
    }

    /** A file; or the model files in a folder and below it, leaving out what is hidden. */
    private static List<Path> find(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> found = new ArrayList<>();
        Files.walkFileTree(
                path, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                        return !folder.equals(path) && isHidden(folder)
                                ? FileVisitResult.SKIP_SUBTREE
                                : FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (!isHidden(file)
                                && file.toString().toLowerCase(Locale.ROOT).endsWith(".atoll")) {
                            found.add(file);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    /** A folder that cannot be read may hold models, so it is kept and then reported. */
                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException failure) {
                        if (failure instanceof AccessDeniedException && !isHidden(file)) {
                            found.add(file);
                        }
                        return FileVisitResult.CONTINUE;
                    }
                });
        Collections.sort(found);
        return found;
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }
}
