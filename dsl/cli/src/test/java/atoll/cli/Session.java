package atoll.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One use of the command line, with its streams captured. */
record Session(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("atoll.root"));

    static Session of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(Stream.of(args).map(Object::toString).toList(), new Terminal(out, err, false));
        return new Session(status, out.toString(), err.toString());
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
