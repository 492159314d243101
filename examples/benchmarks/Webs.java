import atoll.compiler.Compilation;
import atoll.diagnostic.Span;
import atoll.encoding.TextFile;
import atoll.exchange.Formats;
import atoll.model.Model;
import atoll.result.Table;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Balances and runs the Bering Sea web, whose Rpath files are in the folder ATOLL_BERING_SEA; and a made-up web of 500
 * groups.
 */
final class Webs {
    private static final int GROUPS = 500;
    private static final int FOODS = 20;

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(
                System.getenv().getOrDefault("ATOLL_BERING_SEA", Bench.ROOT + "/../shared/data/ecopath/bering-sea"));
        if (Files.isDirectory(folder)) {
            bering(folder);
        } else {
            Page.skipped("The Bering Sea", "set ATOLL_BERING_SEA to the folder of its model.csv and diet.csv");
        }
        Path file = Files.writeString(Bench.SCRATCH.resolve("large.atoll"), large());
        Table groups = Bench.time(
                "500 groups, checked and balanced, warm",
                2,
                3,
                () -> perform(Compilation.of(file).studies().get(0), true));
        Bench.check("the top biomass", groups.numbers("biomass")[0], 1, 1e-12);
        int status = Bench.time("The same, whole process", 0, 3, () -> new ProcessBuilder(
                        Bench.ROOT.resolve("atoll").toString(), "balance", file.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor());
        Bench.check("the exit status", status, 0, 0);
    }

    private static void bering(Path folder) throws Exception {
        List<SourceText> files = Stream.of("model.csv", "diet.csv")
                .map(folder::resolve)
                .map(path ->
                        new SourceText(path, TextFile.read(path, 1, Span.NONE).text()))
                .toList();
        String text = Formats.read(files).models().get(0).text();
        String name = Compilation.of(new SourceText("bering", text), Sources.DISK)
                .models()
                .get(0)
                .name();
        String run = "study run: simulate " + name + "(Fishery_Subsistence.effort = 2) { until = 100  every = 1 }";
        List<Study> studies = Compilation.of(new SourceText("bering", text + run), Sources.DISK)
                .studies();
        Model model = studies.get(0).model();
        Table groups = Bench.time("Bering Sea, balance", 1000, 200, () -> perform(studies.get(0), false));
        Bench.check(
                "the microbes' EE",
                groups.numbers("ee")[
                        model.find("Benthic_microbes").orElseThrow().index()],
                0.8,
                1e-6);
        Bench.time("Bering Sea, balance with every table", 300, 100, () -> perform(studies.get(0), true));
        Table rows =
                Bench.time("Bering Sea, 100 years of doubled effort", 300, 40, () -> perform(studies.get(1), false));
        Bench.check("the last time", rows.numbers("time")[100], 100, 0);
    }

    private static Table perform(Study study, boolean everyTable) {
        return Runner.run(study, new Demand(table -> everyTable, false, 1, Monitor.NONE))
                .result()
                .tables()
                .get(0);
    }

    /**
     * Only the top biomass is known, and every consumer eats a little of one above it, so the system is full of loops.
     */
    private static String large() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("web Large {\n");
        StringJoiner landings = new StringJoiner(", ", "fleet nets { lands ", " }\n");
        for (int group = 0; group < GROUPS - FOODS; group++) {
            text.append(String.format(
                    Locale.ROOT,
                    "consumer g%d { %s  pb = 2 [1/year]  qb = 8 [1/year]%n eats g%d 4%%",
                    group,
                    group == 0 ? "biomass = 1 [t/km^2]" : "ee = 0.9",
                    group + 1));
            if (group > 1) {
                text.append(", g").append(1 + random.nextInt(group - 1)).append(" 0.01%");
            }
            for (int food = 1; food < FOODS; food++) {
                text.append(", g").append(GROUPS - food).append(food == 1 ? " 6%" : " 5%");
            }
            text.append(" }\n");
            landings.add("g" + group + " 0.1 [t/km^2/year]");
        }
        for (int group = GROUPS - FOODS; group < GROUPS; group++) {
            text.append("producer g").append(group).append(" { pb = 100 [1/year]  ee = 0.5 }\n");
        }
        return text.toString() + landings + "}\nstudy budget: balance Large\n";
    }
}
