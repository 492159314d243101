package atoll.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One use of the command line, with its streams captured. */
record Session(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("atoll.root"));

    static Session of(Object... args) {
        return watched(terminal -> {}, args);
    }

    /** Presses Ctrl-C after a moment. */
    static Session briefly(Object... args) {
        return watched(
                terminal -> CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS, Runnable::run)
                        .execute(terminal::cancel),
                args);
    }

    private static Session watched(Consumer<Terminal> watcher, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(out, err, false);
        watcher.accept(terminal);
        int status = Main.run(Stream.of(args).map(Object::toString).toList(), terminal);
        return new Session(status, out.toString(), err.toString());
    }

    /** The codes of its diagnostics, in order. */
    List<String> codes() {
        return Pattern.compile("(?:error|warning)\\[(\\w+)]")
                .matcher(err)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The files of the checkout with an ending, leaving out what is built or fetched. */
    static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
            return all.filter(path -> path.toString().endsWith(ending)
                            && !ROOT.relativize(path).toString().matches(".*(target|node_modules)/.*"))
                    .sorted()
                    .toList();
        }
    }
}
