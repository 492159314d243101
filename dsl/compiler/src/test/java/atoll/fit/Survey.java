package atoll.fit;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.result.Column;
import atoll.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Made-up data in a temporary folder, and the fits of it. */
record Survey(Path folder) {
    /** Writes a table with a row for each index, and gives the option that names it. */
    String table(String header, int rows, IntFunction<double[]> row) {
        String text = IntStream.range(0, rows)
                .mapToObj(row)
                .map(cells -> DoubleStream.of(cells)
                        .mapToObj(cell -> Double.isNaN(cell) ? "NA" : Double.toString(cell))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
        try {
            return "data = \"" + Files.writeString(file(), text) + "\"";
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    Path file() {
        return folder.resolve("survey.csv");
    }

    static Result fit(String model, String options) {
        return Inline.perform(model + "\nstudy s: fit M { " + options + " }").result();
    }

    static double[] column(Result result, String table, String name) {
        assertThat(result.diagnostics()).noneMatch(Diagnostic::isError);
        return ((Column.Numbers) result.table(table).orElseThrow().column(name).orElseThrow()).values();
    }

    static double[] estimates(Result result) {
        return column(result, "estimates", "estimate");
    }

    static List<String> codes(Result result) {
        return result.diagnostics().stream().map(found -> found.code().id()).toList();
    }
}
