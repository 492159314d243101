package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.XZInputStream;

/**
 * The SBML Test Suite, through the commands {@code import} and {@code run} at default settings. Each case is read in
 * the newest edition that it has, or with {@code -Datoll.sbml.editions=all} in every one.
 */
class SbmlSuiteTest {
    private static final Path ARCHIVE = Session.ROOT.resolve("../shared/data/sbml-test-suite.tar.xz");
    private static final int RUNS = 1000;

    @TempDir
    static Path folder;

    private record Case(Path sbml, Map<String, String> settings, List<String[]> expected) {
        String stem() {
            return sbml.getFileName().toString().replace(".xml", "");
        }

        List<String> list(String key) {
            return Stream.of(settings.getOrDefault(key, "").split(","))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }

        double number(String key) {
            return Double.parseDouble(settings.get(key));
        }
    }

    @BeforeAll
    static void unpack() throws IOException {
        assumeTrue(Files.exists(ARCHIVE), "The SBML Test Suite is not at " + ARCHIVE);
        try (TarArchiveInputStream tar = new TarArchiveInputStream(
                new XZInputStream(new java.io.BufferedInputStream(Files.newInputStream(ARCHIVE))))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = folder.resolve(entry.getName()).normalize();
                if (entry.isFile() && file.startsWith(folder)) {
                    Files.createDirectories(file.getParent());
                    Files.copy(tar, file);
                }
            }
        }
    }

    @Test
    void passesEverySemanticCase() throws IOException {
        List<Case> cases = cases("semantic");
        Path results = perform(cases, "simulate", "");
        List<String> failures = new ArrayList<>();
        for (Case each : cases) {
            List<String[]> rows = table(results.resolve(each.stem()).resolve("s.csv"));
            assertThat(rows).as(each.stem()).hasSameSizeAs(each.expected());
            firstMiss(each, rows).ifPresent(failures::add);
        }
        assertThat(cases).hasSizeGreaterThanOrEqualTo(713);
        assertThat(failures).isEmpty();
    }

    private static Optional<String> firstMiss(Case each, List<String[]> rows) {
        for (int row = 1; row < rows.size(); row++) {
            String[] wanted = each.expected().get(row);
            for (int k = 0; k < wanted.length; k++) {
                double expected = cell(wanted[k]);
                double actual = cell(rows.get(row)[k]);
                double allowed = each.number("absolute") + each.number("relative") * Math.abs(expected);
                if (Double.isFinite(expected)
                        ? !(Math.abs(actual - expected) <= allowed)
                        : Double.compare(actual, expected) != 0) {
                    return Optional.of(each.stem() + ": " + rows.get(0)[k] + " is " + actual + " at time " + wanted[0]
                            + ", not " + expected);
                }
            }
        }
        return Optional.empty();
    }

    /**
     * The suite's limits are 3 for a mean and 5 for a variance, and it allows a few points past them. The points of one
     * case share their histories and so stray together, so one in ten may pass the limits, and none may pass them by
     * half.
     */
    @Test
    void passesEveryStochasticCase() throws IOException {
        List<Case> cases = cases("stochastic");
        Path results = perform(cases, "ensemble", "runs = " + RUNS + "  seed = 1");
        for (Case each : cases) {
            List<String[]> rows = table(results.resolve(each.stem()).resolve("s.csv"));
            assertThat(rows).as(each.stem()).hasSameSizeAs(each.expected());
            List<Double> shares = new ArrayList<>();
            for (String name : each.list("variables")) {
                for (int row = 1; row < rows.size(); row++) {
                    double mean = cell(rows, row, name + "_mean");
                    double sd = cell(rows, row, name + "_sd");
                    double mu = cell(each.expected(), row, name + "-mean");
                    double sigma = cell(each.expected(), row, name + "-sd");
                    if (sigma == 0) {
                        assertThat(new double[] {mean, sd}).as(each.stem()).containsExactly(mu, 0);
                    } else {
                        shares.add(Math.abs(Math.sqrt(RUNS) * (mean - mu) / sigma) / 3);
                        shares.add(Math.abs(Math.sqrt(RUNS / 2.0) * (sd * sd / (sigma * sigma) - 1)) / 5);
                    }
                }
            }
            assertThat(shares).as(each.stem()).allMatch(share -> share < 1.5);
            assertThat(shares.stream().filter(share -> share > 1))
                    .as(each.stem())
                    .hasSizeLessThan(shares.size() / 10);
        }
        assertThat(cases).hasSizeGreaterThanOrEqualTo(19);
    }

    private static Path perform(List<Case> cases, String kind, String options) throws IOException {
        Path models = folder.resolve(kind + "-models");
        Path results = folder.resolve(kind + "-results");
        Session imported = Session.of(
                Stream.concat(Stream.of("import", "-o", models), cases.stream().map(Case::sbml))
                        .toArray());
        assertThat(imported.err()).doesNotContain("error[", "warning[W2", "warning[W3");
        assertThat(imported.status()).isZero();
        Session formatted = Session.of("fmt", "--check", models);
        assertThat(formatted.status()).as(formatted.out() + formatted.err()).isZero();
        for (Case each : cases) {
            Path file = models.resolve(each.stem() + ".atoll");
            Files.writeString(file, study(each, Files.readString(file), kind, options), StandardOpenOption.APPEND);
        }
        Session run = Session.of("run", models, "--out", results, "--no-plots");
        assertThat(run.err()).doesNotContain("error[");
        return results;
    }

    private static String study(Case each, String model, String kind, String options) throws IOException {
        String sbml = Files.readString(each.sbml());
        List<String> shown = new ArrayList<>();
        for (String name : each.list("variables")) {
            Matcher species = Pattern.compile("<species (?=[^>]*\\bid=\"" + name + "\")[^>]*compartment=\"(\\w+)\"")
                    .matcher(sbml);
            boolean diluted = each.list("concentration").contains(name) && species.find();
            shown.add("`" + name + "`" + (diluted ? " / `" + species.group(1) + "`" : ""));
        }
        Matcher heading = Pattern.compile("(?m)^model (\\S+)").matcher(model);
        assertThat(heading.find()).isTrue();
        return "%nstudy s: %s %s { from = %s  until = %s  every = %s / %s  %s  show = %s }%n"
                .formatted(
                        kind,
                        heading.group(1),
                        each.number("start"),
                        each.number("start") + each.number("duration"),
                        each.number("duration"),
                        each.number("steps"),
                        options,
                        String.join(", ", shown));
    }

    private static List<Case> cases(String kind) throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Path place : list(folder.resolve(kind), "")) {
            String number = place.getFileName().toString();
            Map<String, String> settings = new HashMap<>();
            Files.readAllLines(place.resolve(number + "-settings.txt")).stream()
                    .map(line -> line.split(":", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> settings.put(pair[0].strip(), pair[1].strip()));
            List<String[]> expected = table(place.resolve(number + "-results.csv"));
            List<Path> editions = list(place, ".xml");
            int first = "all".equals(System.getProperty("atoll.sbml.editions")) ? 0 : editions.size() - 1;
            editions.subList(first, editions.size()).forEach(sbml -> cases.add(new Case(sbml, settings, expected)));
        }
        return cases;
    }

    private static List<Path> list(Path place, String ending) throws IOException {
        try (Stream<Path> inside = Files.list(place)) {
            return inside.filter(path -> path.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static List<String[]> table(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s*,\\s*", -1))
                .toList();
    }

    private static double cell(List<String[]> table, int row, String column) {
        return cell(table.get(row)[List.of(table.get(0)).indexOf(column)]);
    }

    private static double cell(String text) {
        return text.isEmpty() || text.equalsIgnoreCase("nan")
                ? Double.NaN
                : Double.parseDouble(text.replaceFirst("(?i)inf$", "Infinity"));
    }
}
