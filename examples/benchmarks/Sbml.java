import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Importing SBML: a made-up model of 5,000 reactions, and the SBML Test Suite if ATOLL_SBML_SUITE names its folder of
 * semantic cases.
 */
final class Sbml {
    private static final int REACTIONS = 5000;

    public static void main(String[] arguments) throws Exception {
        Path sbml = Files.writeString(Bench.SCRATCH.resolve("ring.xml"), ring());
        Path model = Bench.SCRATCH.resolve("ring.atoll");
        Bench.time("5,000 reactions, imported and then checked", 0, 3, () -> {
            atoll(List.of("import", sbml.toString(), "-o", model.toString(), "--force"));
            return atoll(List.of("check", model.toString()));
        });
        double[] last = Bench.simulate(model, "--until", "1", "--every", "1", "--show", "S3");
        Bench.check("The Poisson share three steps on", last[1], 2 * Math.exp(-1) / 6, 1e-6);
        String suite = System.getenv("ATOLL_SBML_SUITE");
        if (suite == null) {
            Page.skipped("The SBML Test Suite", "set ATOLL_SBML_SUITE to the folder of its semantic cases");
        } else {
            suite(Path.of(suite));
        }
    }

    /** Each species turns into the next. All have units, so that these are checked too. */
    private static String ring() {
        StringBuilder species = new StringBuilder();
        StringBuilder reactions = new StringBuilder();
        for (int i = 0; i < REACTIONS; i++) {
            species.append("""
                    <species id="S%d" name="stage %<d" compartment="cell" initialConcentration="%d"
                      hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
                    """.formatted(i, i == 0 ? 1 : 0));
            reactions.append("""
                    <reaction id="J%1$d" reversible="false">
                    <listOfReactants><speciesReference species="S%1$d" stoichiometry="1" constant="true"/></listOfReactants>
                    <listOfProducts><speciesReference species="S%2$d" stoichiometry="1" constant="true"/></listOfProducts>
                    <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML">
                    <apply><times/><ci>cell</ci><ci>k</ci><ci>S%1$d</ci></apply></math>
                    <listOfLocalParameters><localParameter id="k" value="1" units="per_second"/></listOfLocalParameters>
                    </kineticLaw></reaction>
                    """.formatted(i, (i + 1) % REACTIONS));
        }
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
                <model id="Ring" timeUnits="second" substanceUnits="mole" extentUnits="mole" volumeUnits="litre">
                <listOfUnitDefinitions><unitDefinition id="per_second"><listOfUnits>
                <unit kind="second" exponent="-1" scale="0" multiplier="1"/></listOfUnits></unitDefinition></listOfUnitDefinitions>
                <listOfCompartments><compartment id="cell" spatialDimensions="3" size="2" constant="true"/></listOfCompartments>
                <listOfSpecies>%s</listOfSpecies>
                <listOfReactions>%s</listOfReactions>
                </model></sbml>
                """.formatted(species, reactions);
    }

    /** The tests check these results; here each case only has to run. */
    private static void suite(Path cases) throws Exception {
        Path models = Bench.SCRATCH.resolve("models");
        List<Path> files = new ArrayList<>();
        for (Path folder : list(cases, "")) {
            List<Path> editions = list(folder, ".xml");
            files.add(editions.get(editions.size() - 1));
        }
        List<String> command = new ArrayList<>(List.of("import", "-o", models + "/"));
        files.forEach(file -> command.add(file.toString()));
        Bench.time(files.size() + " cases imported", 0, 1, () -> atoll(command));
        for (Path file : files) {
            Properties settings = new Properties();
            settings.load(Files.newBufferedReader(
                    list(file.getParent(), "settings.txt").get(0)));
            Path model = models.resolve(file.getFileName().toString().replace(".xml", ".atoll"));
            String study = "study s: simulate %s { until = %s  every = %<s / %s  show = `%s` }%n"
                    .formatted(
                            Files.readString(model).replaceFirst("(?sm).*^model (\\S+).*", "$1"),
                            settings.get("duration"),
                            settings.get("steps"),
                            String.join(
                                    "`, `",
                                    settings.getProperty("variables").strip().split("\\s*,\\s*")));
            Files.writeString(model, study, StandardOpenOption.APPEND);
        }
        Bench.time(
                "The same run, with figures and reports",
                0,
                1,
                () -> atoll(List.of("run", models.toString(), "--out", Bench.SCRATCH + "/results")));
    }

    private static List<Path> list(Path folder, String ending) throws IOException {
        try (Stream<Path> inside = Files.list(folder)) {
            return inside.filter(path -> path.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static int atoll(List<String> arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Bench.ROOT.resolve("atoll").toString()));
        command.addAll(arguments);
        int status = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (status != 0) {
            throw new AssertionError("atoll " + arguments.get(0) + " failed");
        }
        return status;
    }
}
