package atoll.lowering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.model.Coverage;
import atoll.model.Model;
import atoll.result.Result;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import atoll.syntax.Spelling;
import atoll.table.TableCodes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
    private static final String TENT = "time,v\n0,0\n4,8\n10,2\n";

    @TempDir
    Path folder;

    /** A text in which FILE names a new file with these contents. */
    private String with(String csv, String text) throws IOException {
        return text.replace(
                "FILE",
                Spelling.quoted(Files.writeString(Files.createTempFile(folder, "s", ".csv"), csv)
                        .toString()));
    }

    @Test
    void aBareSetAfterTheNameIsNotCalledAnUnknownUnit() throws IOException {
        String text = with(TENT, "model M { index site = a, b\n series v[site] from FILE }");
        assertThatThrownBy(() -> Inline.run(text)).hasMessageContaining("'site' is an index set");
    }

    private static double last(String text, String column) {
        double[] values = Inline.run(text).tables().get(0).numbers(column);
        return values[values.length - 1];
    }

    private double area(String csv, String words, String options) throws IOException {
        return last(
                with(
                        csv,
                        "model M { series v from FILE " + words
                                + "\n compartment x = 0 in -inf .. inf  x' = v }\nstudy s: simulate M { " + options
                                + " }"),
                "x");
    }

    private Series series(String csv, String time, String words) throws IOException {
        Model model = Inline.model(with(csv, "model M { " + time + "\n series v from FILE " + words + " }"));
        return Coverage.read(model, model.refs(Ref.Kind.DEFINITION)).get(0);
    }

    @Test
    void aColumnOfUnitsConvertsTheOnlyValues() throws IOException {
        String text =
                "model M { time in [day]\n series v [kg] from FILE hold\n output o = v }\nstudy s: simulate M { until = 1 }";
        assertThat(last(with("time,v,Unit\n0,100,g\n1,250,g\n", text), "o")).isCloseTo(0.25, within(1e-15));
        assertThat(Inline.codes(with("time,v,unit\n0,100,g\n1,2,kg\n", text)))
                .containsExactly(DataCodes.WRONG_UNIT.id());
        assertThat(Inline.codes(with("time,v,w,unit\n0,1,3,g\n1,2,4,g\n", text)))
                .containsExactly(DataCodes.UNIT_NOT_USED.id());
    }

    @Test
    void monthsThatAreWrittenAsDecimalsAreDoubted() throws IOException {
        String text = "model M { series v from FILE hold\n output o = v }";
        assertThat(Inline.codes(with("year,v\n2020.09,1\n2020.1,2\n2021.01,3\n", text)))
                .containsExactly(DataCodes.TIME_IN_DOUBT.id());
        assertThat(Inline.codes(with("year,v\n2020.08,1\n2020.17,2\n2020.25,3\n", text)))
                .isEmpty();
    }

    /**
     * The natural spline's second derivative at the middle row is -0.9, which adds 0.9 (4³ + 6³) / 24 to the trapezia.
     */
    @ParameterizedTest
    @CsvSource({
        "'', until = 10, 46",
        "step, until = 10, 48",
        "spline, until = 10, 56.5",
        "hold, from = -3 until = 15, 56",
        "repeat every 12, until = 120, 480",
        "step repeat every 12, from = -12 until = 12, 104",
        "repeat every 10, until = 30, 138",
        "'', method = stiff, 46",
        "step, method = stiff, 48"
    })
    void integratesEachShapeExactly(String words, String options, double expected) throws IOException {
        assertThat(area(TENT, words, options)).isCloseTo(expected, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"'', 5", "step, 5"})
    void neverStepsOverASpike(String words, double expected) throws IOException {
        assertThat(area("t,v\n0,0\n499.999,0\n500,5000\n500.001,0\n1000,0\n", words, "until = 1000"))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void findsThresholdsEventsAndDelays() throws IOException {
        String text = with(TENT, """
                model M {
                    series v from FILE
                    compartment hot = 0  hot' = if v > 6 then 1 else 0
                    compartment late = 0  late' = delay(v, 6)
                    compartment seen = 0
                    event warm when v > 7 { seen = time }
                }
                study s: simulate M""");
        assertThat(last(text, "hot")).isCloseTo(3, within(1e-9));
        assertThat(last(text, "late")).isCloseTo(16, within(1e-8));
        assertThat(last(text, "seen")).isCloseTo(3.5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate M { until = 11 }",
                "simulate M { from = -1 until = 5 }",
                "ensemble M { until = 11 }",
                "distribution M { until = 11 }",
                "uncertainty M { until = 11 }",
                "sensitivity M { of = n  at = 11 }"
            })
    void refusesToRunPastTheData(String study) throws IOException {
        Result result = Inline.perform(with(
                        TENT,
                        "model M { series v from FILE  parameter k = 1 in 0 .. 2  compartment n = 0  flow f: -> n at k * v }\nstudy s: "
                                + study))
                .result();
        assertThat(result.diagnostics()).extracting(found -> found.code().id()).containsExactly("E925");
    }

    @ParameterizedTest
    @CsvSource({
        "distribution M, '', 46, 1e-6",
        "distribution M, step, 48, 1e-6",
        "ensemble M { seed = 1  runs = 4000 }, spline, 56.5, 0.5",
        "ensemble M { seed = 1  runs = 4000 }, step, 48, 0.5"
    })
    void drivesAPoissonProcess(String study, String words, double mean, double tolerance) throws IOException {
        assertThat(last(
                        with(
                                TENT,
                                "model M { series v from FILE " + words
                                        + "\n compartment n = 0  flow f: -> n at v }\nstudy s: " + study),
                        "n_mean"))
                .isCloseTo(mean, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({
        "distribution M, 1e-5",
        "ensemble M { seed = 1  runs = 2000 }, 0.2",
        "ensemble M { seed = 1  runs = 2000  method = tau }, 0.2"
    })
    void chanceSeesASpikeToo(String study, double tolerance) throws IOException {
        assertThat(last(
                        with(
                                "t,v\n0,0\n503.999,0\n504,5000\n504.001,0\n1000,0\n",
                                "model M { series v from FILE  compartment n = 0  flow f: -> n at v }\nstudy s: "
                                        + study),
                        "n_mean"))
                .isCloseTo(5, within(tolerance));
    }

    @Test
    void hasExactSensitivities() throws IOException {
        assertThat(last(
                        with(
                                TENT,
                                "model M { series v from FILE  parameter k = 0.01  compartment x = 1  x' = k * v * x }\nstudy s: sensitivity M { of = x  at = 10 }"),
                        "index"))
                .isCloseTo(0.46, within(1e-8));
    }

    @Test
    void isOverriddenRemovedAndIndexed() throws IOException {
        String base = with("day,T north,T_south\n0,1,10\n2,3,10\n", """
                model A { index patch = north, south  series T[p in patch] from FILE  compartment x = 0  x' = sum(T) - x * 0 }
                model B extends A { override parameter T[patch] = 2 }
                model C extends B { remove T  series T[p in patch] from FILE step }
                """);
        assertThat(Stream.of("A", "B", "C").map(name ->
                        (double) Math.round(1e6 * last(base + "study s: simulate " + name + " { until = 2 }", "x"))))
                .containsExactly(24e6, 8e6, 22e6);
    }

    @Test
    void drivesAWebAsTheSameFormulaDoes() throws IOException {
        String web = """
                web Bay {
                    producer algae { biomass = 10  pb = 20 }
                    consumer fish { biomass = 2  pb = 1  qb = 5  eats algae 100% }
                    detritus mud { biomass = 10 }
                    fleet nets { lands fish 0.2 }
                }
                web V extends Bay { EFFORT }
                study s: simulate V { until = 4 }""";
        double formula = last(web.replace("EFFORT", "let nets.effort = 2 * time"), "fish");
        assertThat(formula).isLessThan(1.9);
        for (String line :
                List.of("series nets.effort from FILE", "series e from FILE  override fleet nets { effort = e }")) {
            assertThat(last(with(TENT, web.replace("EFFORT", line)), "fish")).isCloseTo(formula, within(1e-8));
        }
    }

    @Test
    void leavesItsWordsFreeAsNames() throws IOException {
        assertThat(last(with(TENT, """
                model M {
                    index i = 1 .. 2
                    compartment hold[i] = 0  compartment repeat = 0  compartment every = 0
                    series series from FILE step
                    hold[i]' = series
                    series step from FILE hold
                    repeat' = step
                    series column from FILE repeat every 12
                    every' = column
                    parameter sheet = 1  let dates = sheet  let decimal = dates  output spline = decimal  let linear = 1
                }
                study s: simulate M"""), "repeat")).isCloseTo(46, within(1e-9));
    }

    @Test
    void countsTheDaysThatReallyPass() throws IOException {
        Series series = series("date,v\n2020-01-01,2\n1990-01-01,1\n", "time in [year] from \"1990-01-01\"", "");
        assertThat(series.last()).isCloseTo(10_957 / 365.25, within(1e-12));
        assertThat(series.covers(30)).isTrue();
        assertThat(series.covers(30.01)).isFalse();
    }

    @Test
    void repeatsAClimatologyEachYear() throws IOException {
        String months = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> "2021-%02d,%d\n".formatted(month, Math.min(month, 13 - month)))
                .collect(joining("", "month,v\n", ""));
        assertThat(series(months, "time in [day] from \"2021-01-01\"", "repeat").period())
                .isEqualTo(365.25);
        String numbered = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> month + "," + Math.min(month, 13 - month) + "\n")
                .collect(joining("", "month,v\n", ""));
        assertThat(series(numbered, "time in [year]", "repeat").period()).isCloseTo(1, within(1e-12));
        assertThat(series("t,v\n0,1\n1,5\n2,1\n", "", "repeat").period()).isEqualTo(2);
    }

    @Test
    void bridgesGapsAndRefusesTwoValuesAtOneTime() throws IOException {
        assertThat(area("time,v\n10,2\n7,NA\n\n4,8\n0,0\n4,8\n", "", "")).isCloseTo(46, within(1e-9));
        assertThat(Inline.only(with(TENT + "4,9\n", "model M { series v from FILE }"))
                        .message())
                .contains(".csv:5:1:", "line 3");
        assertThat(Inline.codes(with("0,1\n1,2\n2,3\n", "model M { series v from FILE }")))
                .containsExactly("E922");
    }

    @ParameterizedTest
    @CsvSource({
        "SST (°C), K, 293.15",
        "SST [K], degC, -253.15",
        "SST anomaly (°C), K, 20",
        "SST (°F), degC, -6.6666666667",
        "v (g m-2), kg/m^2, 0.02",
        "v (KG), g, 20000",
        "v (%), 1, 0.2"
    })
    void convertsTheHeadingsUnit(String heading, String unit, double expected) throws IOException {
        assertThat(Inline.value(
                        with("time," + heading + "\n0,20\n1,20\n", "model M { series v [" + unit + "] from FILE }"),
                        "v"))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void survivesSerialisation() throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(Inline.study(
                    with(TENT, "model M { series v from FILE  compartment x = 0  x' = v }\nstudy s: simulate M")));
        }
        Study copy = (Study) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        double[] x = Runner.run(copy, Demand.everything(Monitor.NONE))
                .result()
                .tables()
                .get(0)
                .numbers("x");
        assertThat(x[x.length - 1]).isCloseTo(46, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "time in [year], 0.04, 1",
        "time in [year], 10.1, 2",
        "time in [day] from \"2021-03-10\", 0, 3",
        "time in [day] from \"2021-03-10\", 300, 1"
    })
    void namedMonthsAreThoseOfTheYear(String time, double at, double value) throws IOException {
        String csv = "month,v\n"
                + "Jan,1 February,2 Mar.,3 Apr,4 May,5 Jun,6 Jul,7 Aug,8 Sep,9 Oct,10 Nov,11 Dec,12".replace(' ', '\n');
        assertThat(series(csv, time, "step repeat").at(0, at)).isEqualTo(value);
    }

    @Test
    void aYearOfDaysKeepsToTheSeasonsOfAClockInYears() throws IOException {
        StringBuilder csv = new StringBuilder("day,v\n");
        IntStream.rangeClosed(1, 365).forEach(day -> csv.append(day + "," + day + "\n"));
        assertThat(series(csv.toString(), "time in [year]", "repeat").period()).isCloseTo(1, within(1e-12));
    }

    @Test
    void doubtsACodeForAGapAndNumberedMonths() throws IOException {
        StringBuilder csv = new StringBuilder("month,v\n");
        IntStream.rangeClosed(1, 12).forEach(month -> csv.append(month + "," + (month == 5 ? -99.9 : month) + "\n"));
        assertThat(Inline.compile(with(
                                csv.toString(),
                                "model M { time in [year]  series v from FILE step repeat  output o = v }"))
                        .diagnostics())
                .extracting(found -> found.code().id())
                .containsExactlyInAnyOrder("W935", "W936");
    }

    @Test
    void whereChoosesTheRows() throws IOException {
        String csv = "time,Site,depth,v\n0,North,5,1\n0,North,10,7\n0,South,5,9\n4,north,5.0,3\n4,North,10,7\n";
        assertThat(area(csv, "where (site = \"north\", depth = 5)", "until = 4"))
                .isCloseTo(8, within(1e-10));
        assertThat(area(csv, "where = (depth = 10) \"deep\"", "until = 4")).isCloseTo(28, within(1e-10));
        assertThat(Inline.codes(with(csv, "model M { series v from FILE where (site = \"West\")  output o = v }")))
                .containsExactly(TableCodes.NO_COLUMN.id());
        assertThat(last(
                        with(
                                TENT,
                                "model M { compartment where = 0  series v from FILE\n where' = v }\nstudy s: simulate M { until = 4 }"),
                        "where"))
                .isCloseTo(16, within(1e-10));
    }

    @Test
    void aColumnMaySayWhichElementARowIsAbout() throws IOException {
        String text =
                "model M { index layer = top, deep  series T[l in layer] from FILE  output gap = T[top] - T[deep] }\n"
                        + "study s: simulate M { until = 1 }";
        String csv = "day,Stratum,Temperature\n0,Top,10\n0,deep,4\n2,top,14\n4,deep,8\n";
        assertThat(last(with(csv, text), "gap")).isCloseTo(12 - 5, within(1e-12));
        assertThat(Inline.codes(with(csv.replace("deep", "bottom"), text))).containsExactly(TableCodes.NO_DATA.id());
    }
}
