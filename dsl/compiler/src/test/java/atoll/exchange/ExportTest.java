package atoll.exchange;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Compilation;
import atoll.compiler.Inline;
import atoll.compiler.Programs;
import atoll.compiler.StudyRequest;
import atoll.diagnostic.Diagnostic;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.latex.Paper;
import atoll.model.Model;
import atoll.model.Typing;
import atoll.naming.Identifiers;
import atoll.result.Column;
import atoll.result.Result;
import atoll.sbmlwriting.SbmlWriter;
import atoll.script.Pace;
import atoll.simulate.Simulate;
import atoll.source.SourceText;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import atoll.syntax.Spelling;
import atoll.table.Csv;
import atoll.table.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is exported runs in the real interpreters, is valid for libSBML, and gives Atoll's own trajectories. */
class ExportTest {
    @TempDir
    Path folder;

    static Stream<String> models() throws IOException {
        return Compilation.of(source()).models().stream().map(Model::name);
    }

    private static Path source() {
        return Inline.root().resolve("dsl/compiler/src/test/resources/exported/models.atoll");
    }

    private static Study study(String model) {
        Compilation file = Compilation.of(source());
        assertThat(file.diagnostics()).noneMatch(Diagnostic::isError);
        Map<String, String> span = Map.of("until", "10", "every", "0.25");
        return new StudyRequest(new Simulate(), model, null, List.of(), List.of(), span)
                .lower(file)
                .study()
                .orElseThrow();
    }

    private Path export(Study study, Exporter format) throws IOException {
        return Files.writeString(
                folder.resolve("model." + format.extension()),
                String.join("", format.write(study).files().values()));
    }

    private static List<Column> simulate(Study study) {
        Result result = Runner.run(study, new Demand(name -> false, false, 1, Monitor.NONE))
                .result();
        assertThat(result.diagnostics()).noneMatch(Diagnostic::isError);
        return result.tables().get(0).columns();
    }

    private static void assertSame(Column expected, double[] actual, double share) {
        double[] values = ((Column.Numbers) expected).values();
        assertThat(actual).as(expected.name()).containsExactly(values, within(share * Vectors.largest(values) + 1e-14));
    }

    private static void assertPrints(Study study, String printed) {
        List<Column> expected = simulate(study);
        Sheet sheet = Sheet.of("printed", printed);
        assertThat(sheet.header())
                .isEqualTo(expected.stream()
                        .map(column -> Csv.inert(column.name()))
                        .toList());
        for (int at = 0; at < expected.size(); at++) {
            assertSame(expected.get(at), sheet.numbers(at), 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void pythonAgrees(String model) throws IOException {
        Study study = study(model);
        assertPrints(study, Programs.python("scipy", export(study, FileExporter.PYTHON)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void deSolveAgrees(String model) throws IOException {
        Study study = study(model);
        assertPrints(study, Programs.rscript(export(study, FileExporter.R)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void sbmlComesBackTheSame(String model) throws IOException {
        assertComesBack(study(model), "until = 10  every = 0.25");
    }

    @Test
    void sbmlKeepsPeriodsAndDelaysOnAClockOfCalendarYears() throws IOException {
        String span = "from = 1990.5  until = 1996  every = 0.25";
        Study study = Inline.study("""
                model M {
                    compartment n = 0  compartment m = 0  compartment x = 0  parameter gap = 1
                    x' = delay(time - 1990, 2)
                    event yearly every 1 { n = n + 1 }
                    event old every 2 from 1 { n = n + 10 }
                    event once at 1980, 1992 { n = n + 100  gap = 2 }
                    event moving every gap { m = m + 1 }
                }
                study s: simulate M {""" + span + "}");
        assertThat(FileExporter.SBML.write(study).notes())
                .singleElement()
                .asString()
                .contains("starts at time 1990.5");
        List<Column> back = assertComesBack(study, span);
        assertThat(back.stream()
                        .skip(1)
                        .mapToDouble(column -> ((Column.Numbers) column).values()[22])
                        .toArray())
                .containsExactly(new double[] {135, 3, 0.5 * 2 + (16 - 0.25) / 2}, within(1e-8));
    }

    @Test
    void sbmlBringsBackADelayedSeries() throws IOException {
        Path table = Files.writeString(folder.resolve("warmth.csv"), "day,T\n0,2\n14,3\n28,7\n42,6\n");
        String span = "until = 40  every = 5";
        Study study = Inline.study("""
                model M {
                    time in [day]
                    series T [degC] from %s spline
                    parameter lag = 2 [week]
                    compartment eggs = 1 [g]
                    eggs' = delay(eggs * q10(T, 15 [degC]), lag) * 0.1 [1/day]
                }
                study s: simulate M { %s }""".formatted(Spelling.quoted(table.toString()), span));
        double first = 1 + 10 * 0.1 * Math.pow(2, -1.3);
        assertThat(((Column.Numbers) assertComesBack(study, span).get(1)).values()[2])
                .isCloseTo(first, within(1e-9));
        assertThat(MadeUpSbml.imported(new SbmlWriter(study.model(), 0).text()).text())
                .contains("max(time - lag, 0)");
    }

    private List<Column> assertComesBack(Study study, String span) throws IOException {
        Path file = export(study, FileExporter.SBML);
        String text = Formats.read(List.of(new SourceText(file, Files.readString(file))))
                .models()
                .get(0)
                .text();
        Identifiers ids = new Identifiers(study.model(), Set.of(), true);
        String shown =
                study.model().shown().stream().map(ids::of).map(Typing::name).collect(joining(", "));
        String again = text + "\nstudy again: simulate " + Inline.model(text).name() + " { " + span + "  show = "
                + shown + " }";
        List<Study> studies = Inline.compile(again).studies();
        List<Column> expected = simulate(study);
        List<Column> actual = simulate(studies.get(studies.size() - 1));
        for (int at = 0; at < expected.size(); at++) {
            assertSame(expected.get(at), ((Column.Numbers) actual.get(at)).values(), 1e-8);
        }
        return actual;
    }

    @ParameterizedTest
    @ValueSource(strings = {"Conversion", "Measures", "Bay"})
    void sbmlComesBackWithItsUnits(String name) {
        Model model = study(name).model();
        Importer.Imported back = MadeUpSbml.imported(new SbmlWriter(model, 0).text());
        assertThat(MadeUpSbml.codes(back)).doesNotContain("W953");
        Model again = Inline.model(back.text());
        Identifiers ids = new Identifiers(model, Set.of(), true);
        assertThat(again.timeUnit()).isEqualTo(model.timeUnit());
        for (Ref ref : model.shown()) {
            assertThat(again.symbol(again.find(ids.of(ref)).orElseThrow()).unit())
                    .as(ids.of(ref))
                    .isEqualTo(model.symbol(ref).unit());
        }
    }

    @Test
    void scriptsPrintWhatIsUndefinedOrInfinite() throws IOException {
        Study study = Inline.study("""
                model M {
                    output none = 0
                    output a = (-8)^(1/3)  output b = (time - 5)^0.5  output c = -1 / time  output d = 1 / none
                    output e = (if time < 2 then -8 else 8)^0.5
                    compartment x = 1  event never at 5 { x = 2 }
                }
                study s: simulate M { until = 1  every = 1 }""");
        List<String> table = List.of("time,x,none,a,b,c,d,e", "0,1,0,,,-inf,inf,", "1,1,0,,,-1,inf,");
        assertThat(Programs.python("scipy", export(study, FileExporter.PYTHON)).lines())
                .isEqualTo(table);
        assertThat(Programs.rscript(export(study, FileExporter.R)).lines()).isEqualTo(table);
    }

    /**
     * It would have a species be an amount and not a density, which is only advice. Where units are known, all else is
     * clean.
     */
    @Test
    void libSbmlFindsNoErrors() throws IOException {
        List<Model> models = new ArrayList<>(Compilation.of(source()).models());
        try (Stream<Path> files = Files.walk(Inline.root().resolve("examples"))) {
            files.filter(file -> file.toString().endsWith(".atoll")
                            && !file.toString().contains("benchmarks"))
                    .forEach(file -> models.addAll(Compilation.of(file).models()));
        }
        List<String> names = new ArrayList<>();
        for (Model model : models) {
            if (model.definitions().size() < 500) {
                names.add(names.size() + model.name() + ".xml");
                Files.writeString(folder.resolve(names.get(names.size() - 1)), new SbmlWriter(model, 0).text());
            }
        }
        Path script = Files.writeString(folder.resolve("validate.py"), """
                import libsbml, sys
                for name in sys.argv[1:]:
                    document = libsbml.readSBML(name)
                    document.checkConsistency()
                    for error in map(document.getError, range(document.getNumErrors())):
                        measured = 'xmlns:sbml' in open(name, encoding='utf-8').read() and error.getErrorId() not in (20221, 20608)
                        if measured or error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR:
                            print(name, error.getMessage())
                print(len(sys.argv) - 1)
                """);
        assertThat(Programs.python("libsbml", script, names.toArray(String[]::new)))
                .isEqualTo(names.size() + "\n");
    }

    @Test
    void latexKeepsTextAsText() throws IOException {
        String text = Files.readString(export(study("Names"), FileExporter.LATEX));
        assertThat(text)
                .contains("\\textbackslash{}input\\{x\\} 100\\% \\$", "\\lambda", "\\frac{\\mathrm{d}")
                .doesNotContain("\\input");
    }

    @Test
    void latexSetsFractionsAndSubscripts() {
        Model model = Inline.model(
                "model M { compartment N = 1 [kg]\n parameter r = 2e-7\n parameter K_max = 3 [kg] in 1 .. 5\n N' = -r * N * (1 - N / K_max) }");
        assertThat(new Paper(model).text())
                .contains(
                        "&= -r\\,N\\,\\left(1 - \\frac{N}{K_{\\text{max}}}\\right)",
                        "2 \\times 10^{-7}",
                        "& kg & $1$ to $5$");
    }

    /** Thirty steps of 0.1 from 1993 add up to a little less than 1996, where the event must still happen only once. */
    @Test
    void scriptsCountRepeatsOnAClockOfCalendarYears() throws IOException {
        Study study = Inline.study("""
                model M { compartment n = 0  event stock every 0.1 from 1993 { n = n + 1 } }
                study s: simulate M { from = 1990.5  until = 1996  every = 0.1 }""");
        assertPrints(study, Programs.python("scipy", export(study, FileExporter.PYTHON)));
        assertPrints(study, Programs.rscript(export(study, FileExporter.R)));
    }

    /** Each is the exponential of the integral of its rate, which is 0 at time 8. */
    @Test
    void scriptsFollowAPopulationThroughItsRareTimes() throws IOException {
        Study study = Inline.study("""
                model M {
                    compartment seasonal = 1e6  compartment deep = 1  compartment pond = 0
                    seasonal' = seasonal * (if mod(time, 8) < 4 then -8 else 8)
                    deep' = deep * 12 * (time - 4)
                    pond' = if time > 3 then 2 else 0
                }
                study s: simulate M { until = 8  every = 4 }""");
        assertThat(Pace.of(study).doubts()).isEmpty();
        for (String printed : List.of(
                Programs.python("scipy", export(study, FileExporter.PYTHON)),
                Programs.rscript(export(study, FileExporter.R)))) {
            Sheet sheet = Sheet.of("printed", printed);
            assertThat(new double[] {sheet.number(2, 1) / 1e6, sheet.number(2, 2), sheet.number(2, 3) / 10})
                    .containsExactly(new double[] {1, 1, 1}, within(1e-6));
        }
    }

    @Test
    void scriptsWarnWhereTheirToleranceHidesARarePopulation() {
        assertThat(Pace.of(Inline.study("""
                model M { compartment x = 0  x' = (if 1 < time < 2 then 1 else 0) + x * (if time < 10 then -5 else 5) }
                study s: simulate M { until = 18 }""")).doubts())
                .singleElement()
                .asString()
                .contains("'x' returns");
    }

    @Test
    void scriptsWarnOfAnInstantThatTheyCannotFind() {
        String text =
                "model M { compartment x = 0  x' = 1  event e when mod(x, 3) == 1 { x = 5 } }  study s: simulate M { until = 2 }";
        assertThat(Pace.of(Inline.study(text)).doubts())
                .singleElement()
                .asString()
                .contains("'e'");
        assertThat(Pace.of(Inline.study(text.replace("==", ">="))).doubts()).isEmpty();
    }
}
