package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.catalogue.StudyKinds;
import atoll.exchange.Formats;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Gives damaged files to the command line. Each must end in a result or a diagnostic, and stop when it is told to. */
final class Fuzzer {
    enum Target {
        MODEL,
        FORMATTER,
        CSV,
        WORKBOOK,
        SBML,
        RPATH,
        EWE
    }

    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(atoll|csv (\\S+))\\n(.*?)^```");
    private static final Path SAMPLES = Session.ROOT.resolve("dsl/cli/src/test/resources/fuzz");
    private static final String READER = """
            model M {
                time in [day] from "2020-01-01"
                series sst [degC] from "FILE" column "SST" SHAPE
                compartment algae = 1 [kg]
                parameter r = 0.01 [1/day] in 0 .. 1
                flow growth: -> algae at r * q10(sst, 27 [degC]) * algae
            }
            study s: KIND M { data = "FILE" }
            """;
    private static final String TABLE = """
            Date,SST (°C),algae (g)
            2020-01-01,26.1,1000
            2020-02-01,27.4,1400
            2020-03-01,29.8,NA
            2020-04-01,26.1,2500.5
            """;

    private final Path folder;
    private final List<String> models = new ArrayList<>();
    private final List<String> sbml = new ArrayList<>();
    private final Map<String, String> rpath = new TreeMap<>();
    private Mutations mutations = new Mutations(new Random(0));

    /** The valid files are the manual's models and the examples, and what they are exported to. */
    Fuzzer(Path folder) throws IOException {
        this.folder = folder;
        for (Path page : Session.files("docs", ".md")) {
            for (var block : BLOCK.matcher(Files.readString(page)).results().toList()) {
                if (block.group(2) == null) {
                    models.add(block.group(3));
                } else {
                    write(block.group(2), block.group(3));
                }
            }
        }
        for (Path example : Session.files("examples/classics", ".atoll")) {
            models.add(Files.readString(example));
        }
        for (Path source : Session.files("dsl/compiler/src/test/resources/exported", "")) {
            if (Files.isRegularFile(source)) {
                write(source.getFileName().toString(), Files.readString(source));
            }
        }
        String varied = Files.readString(folder.resolve("models.atoll"));
        for (var model : Pattern.compile("(?ms)^model (\\w+).*?^}")
                .matcher(varied)
                .results()
                .toList()) {
            models.add(model.group());
            sbml.add(Session.of("export", folder.resolve("models.atoll"), "--model", model.group(1), "--to", "sbml")
                    .out());
        }
        sbml.removeIf(String::isEmpty);
        Path web = folder.resolve("web.atoll");
        assertThat(Session.of("import", SAMPLES.resolve("made-up.eiixml"), "-o", web)
                        .status())
                .isZero();
        models.add(Files.readString(web));
        Session.of("export", web, "--to", "rpath", "-o", folder.resolve("rpath"));
        try (Stream<Path> files = Files.list(folder.resolve("rpath"))) {
            for (Path file : files.toList()) {
                rpath.put(file.getFileName().toString(), Files.readString(file));
            }
        }
    }

    /** Tries one case, and says whether the damaged file was still accepted. */
    boolean attempt(Target target, long seed) throws IOException {
        mutations = new Mutations(new Random(new SplittableRandom(seed).nextLong()));
        return switch (target) {
            case MODEL -> use(write("damaged.atoll", model()));
            case FORMATTER -> format(write("damaged.atoll", model()));
            case CSV -> read(write("damaged.csv", mutations.table(TABLE)));
            case WORKBOOK -> read(Files.write(folder.resolve("damaged.xlsx"), workbook()));
            case SBML -> bring(write("damaged.xml", mutations.xml(mutations.pick(sbml), mutations.pick(sbml))));
            case RPATH -> {
                String chosen = mutations.pick(List.copyOf(rpath.keySet()));
                for (var file : rpath.entrySet()) {
                    write(
                            "rpath/" + file.getKey(),
                            file.getKey().equals(chosen) ? mutations.table(file.getValue()) : file.getValue());
                }
                yield bring(folder.resolve("rpath"));
            }
            case EWE -> {
                String text = Files.readString(SAMPLES.resolve("made-up.eiixml"));
                yield bring(write("damaged.eiixml", chance(4) ? mutations.xml(text, text) : mutations.table(text)));
            }
        };
    }

    private boolean chance(int oneIn) {
        return mutations.random().nextInt(oneIn) == 0;
    }

    private String model() {
        return mutations.model(mutations.pick(models), mutations.pick(models));
    }

    private Path write(String name, String text) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }

    /** Runs a model's own studies, a study that it was not written for, and an export. */
    private boolean use(Path model) {
        if (run("check", model).status() != 0) {
            return false;
        }
        run("run", model, "--out", folder.resolve("out"), chance(3) ? "--threads=1" : "--no-plots");
        run(mutations.pick(StudyKinds.all()).name(), model);
        run(
                "export",
                model,
                "--to",
                mutations.pick(Formats.EXPORTERS).name(),
                "--force",
                "-o",
                folder.resolve("exported" + mutations.random().nextInt()));
        return true;
    }

    private boolean format(Path file) throws IOException {
        List<String> before = meaning(file);
        if (run("fmt", file).status() != 0) {
            return false;
        }
        assertThat(run("fmt", file, "--check").status()).as("formatting twice").isZero();
        assertThat(meaning(file)).as("the meaning once formatted").isEqualTo(before);
        return true;
    }

    /** A file's codes, and its first model with every name, number and formula spelled out. */
    private List<String> meaning(Path file) {
        Session session = run("export", file, "--to", "sbml");
        return Stream.concat(Stream.of(session.out()), session.codes().stream().sorted())
                .toList();
    }

    private boolean read(Path table) throws IOException {
        if (chance(6)) {
            Files.write(table, mutations.bytes(Files.readAllBytes(table)));
        }
        String model = READER.replace("FILE", table.getFileName().toString())
                .replace("SHAPE", mutations.pick(List.of("hold", "step", "spline", "repeat", "spline repeat")))
                .replace("KIND", chance(8) ? "fit" : "simulate");
        return run(
                                "run",
                                write("reader.atoll", model),
                                "--out",
                                folder.resolve("out"),
                                chance(8) ? "--threads=1" : "--no-plots")
                        .status()
                == 0;
    }

    private byte[] workbook() throws IOException {
        List<Path> parts = Session.files("dsl/cli/src/test/resources/fuzz/workbook", "").stream()
                .filter(Files::isRegularFile)
                .toList();
        Path chosen = chance(2) ? mutations.pick(parts) : SAMPLES.resolve("workbook/xl/worksheets/sheet1.xml");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Path part : parts) {
                String text = Files.readString(part);
                ZipEntry entry = new ZipEntry(
                        SAMPLES.resolve("workbook").relativize(part).toString());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write((part.toString().equals(chosen.toString()) ? mutations.xml(text, text) : text)
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** What an importer writes may have faults of the model, but never of syntax. */
    private boolean bring(Path source) {
        Path model = folder.resolve("imported.atoll");
        Session session = run("import", source, "-o", model, "--force");
        assertThat(session.err()).doesNotContainPattern("imported.atoll:\\d+:\\d+: error\\[E11");
        return session.status() == 0 && use(model);
    }

    private static Session run(Object... args) {
        Session session = Session.briefly(args);
        assertThat(session.codes())
                .as("%s%n%s", List.of(args), session.err())
                .doesNotContain(Crashes.INTERNAL.id(), Crashes.OUT_OF_MEMORY.id());
        return session;
    }
}
