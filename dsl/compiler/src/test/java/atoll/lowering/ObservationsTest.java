package atoll.lowering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.study.DataOptions;
import atoll.syntax.Spelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationsTest {
    private static final String MODEL = """
            model M {
                time in [day] from "2020-04-01"
                index patch = north, south
                compartment prey = 1 [kg] "Hares"
                compartment fish[patch] = 1 [kg]
                output total = sum(fish)
                prey' = prey * 0.1 [1/day]
            }
            """;

    @TempDir
    Path folder;

    private String study(Path file, String options) {
        return MODEL + "study s: simulate M { data = " + Spelling.quoted(file.toString()) + " " + options + " }";
    }

    private String study(String csv, String options) throws IOException {
        return study(Files.writeString(Files.createTempFile(folder, "o", ".csv"), csv.replace('|', '\n')), options);
    }

    private static String read(String text, String... warnings) {
        assertThat(Inline.codes(text)).filteredOn(code -> code.charAt(1) == '9').containsExactly(warnings);
        return Inline.study(text).options().observed(DataOptions.DATA).stream()
                .map(each -> each.quantity().name()
                        + each.points().stream()
                                .map(point -> " " + Words.number(point.time()) + ":" + Words.number(point.value())
                                        + (each.weighted() ? "*" + Words.number(point.weight()) : ""))
                                .collect(joining()))
                .collect(joining("; "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,prey|2,1500|13,2.5|13,4",
                "Counts of 2020, by the lake||  PREY  ,Day,replicate|4,13,2|NA,5,1|1500,2,1|2.5,13,1|Source: the lake, in spring, by boat",
                "Zeit;Hares|2;1.500,0|13;2,5|13;4",
                "time (h)\tprey [g]|48\t1,500,000|312\t2500|312\t4000",
                "time,prey|day,t|2,1.5|13,0.0025|13,0.004",
                "\"t\" \"prey\"|\"1\" 2 1500|\"2\" 13 2.5|\"7\" 13 4",
                "\"t\",\"prey\"|\"1\",2,1500|\"2\",13,2.5|\"7\",13,4",
                "time..h.,prey..g.|48,1500000|312,2500|312,4000",
                "time,prey,prey|2,1500,|13,4,2.5",
                "time  prey|   2  1500|  13   2.5|  13     4",
                "value,Species,t|1500,prey,2|2.5,Prey ,13|4,prey,13",
                "time,variable,value,unit|2,prey,1.5,t|13,prey,2.5,kg|13,prey,4000,g",
                "date,prey|2020-04-03,1500|2020/04/14,2.5|2020-04-14T02:00+02:00,4",
                "date,prey|3 Apr 2020,1500|\"April 14th, 2020\",2.5|14-Apr-20 12:00 am,4",
                "Datum;prey|03.04.2020;1500|14. April 2020;2,5|14.4.20;4",
                "date,prey|03/04/2020,1500|14/04/2020,2.5|14/04/2020,4",
                "date,prey|4/3/2020,1500|4/14/2020,2.5|4/14/2020,4",
                "date,prey|43924,1500|43935,2.5|43935,4",
                "date,prey|20200403,1500|20200414,2.5|20200414,4",
                "year,month,day,prey|2020,4,3,1500|2020,Apr,14,2.5|2020,avril,14,4",
                "date,time,prey|2020-04-03,00:00,1500|2020-04-13,24:00,2.5|2020-04-14,0:00,4",
                "\"\",\"visit\",\"prey\"|\"1\",2,1500|\"2\",13,2.5|\"3\",13,4"
            })
    void readsEverySpellingAlike(String csv) throws IOException {
        assertThat(read(study(csv, ""))).isEqualTo("prey 2:1500 13:2.5 13:4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            t,Site,Fish (g)|1,North,1000|1,south ,2000|2,NORTH,3000|2,South,NA          §
            t,Species,Site,Count|1,fish,north,1|1,Fish,south,2|2,fish,north,3           §
            Site,t,Taxon name,value,unit|north,1,fish,1,kg|south,1,fish,2000,g|north,2,fish,3,kg §
            t,patch,fish,unit|1,north,1,kg|1,south,2000,g|2,north,3,kg                  §
            t,Group,Catch|1,north,1|1,south,2|2,north,3                                 § match = (fish = "Catch")
            t,art,Ort,n|1,Perca,north,1|1,Perca,south,2|2,perca,north,3                 § match = (fish = "Perca")
            t,Site,gear,fish|1,north,a,1|1,south,a,2|2,north,a,3|2,south,b,9            § where = (gear = "a")
            """)
    void aColumnMaySayWhichElementARowIsAbout(String csv, String options) throws IOException {
        assertThat(read(study(csv, options == null ? "" : options))).isEqualTo("fish[north] 1:1 2:3; fish[south] 1:2");
    }

    @Test
    void tellsOfSitesThatAreUnknownOrPooled() throws IOException {
        String unknown = study("t,site,fish|1,north,1|1,west,2", "");
        assertThat(read(unknown, "W933")).isEqualTo("fish[north] 1:1");
        assertThat(Inline.compile(unknown).diagnostics())
                .anyMatch(found -> found.message().contains("'fish[west]'"));
        assertThat(read(study("t,site,fish,prey|1,north,1,5|1,south,2,6", ""), "W933"))
                .isEqualTo("prey 1:5 1:6; fish[north] 1:1; fish[south] 1:2");
        assertThat(read(study("t,site,fish,prey,fish sd,sd|1,north,1,5,2,1|1,south,2,,4,", "sd = \"sd\"")))
                .isEqualTo("prey 1:5*1; fish[north] 1:1*0.25; fish[south] 1:2*0.0625");
    }

    @Test
    void numberedElementsNeedTheirSetsName() throws IOException {
        String model =
                "model M { index patch = north, south  index age = 1 .. 2  compartment n[patch, age] = 1 \"Seals\" }\n";
        String csv = "t,replicate,Ages,Site,Seals|1,2,1,south,5|1,1,2.0,north,6";
        assertThat(read(study(csv, "").replace(MODEL, model))).isEqualTo("n[north,2] 1:6; n[south,1] 1:5");
        assertThat(Inline.compile(study(csv.replace("Ages", "x").replace("Seals", "n"), "")
                                .replace(MODEL, model))
                        .diagnostics())
                .anyMatch(found -> found.isError() && found.advice().contains("'patch' and 'age'"));
    }

    @Test
    void aWideTableMayHaveAColumnOfUnits() throws IOException {
        assertThat(read(study("t,prey,Unit|1,2000,g|2,3,kg|3,NA,", ""))).isEqualTo("prey 1:2 2:3");
        assertThat(read(study("t,unit,prey|1,plot A,2|2,plot B,3", ""), "W933")).isEqualTo("prey 1:2 2:3");
    }

    @Test
    void matchesElementsOutputsAndExpressions() throws IOException {
        assertThat(read(study("t,Total,fish[south] (g),FISH north|1,3,2000,1", "")))
                .isEqualTo("fish[north] 1:1; fish[south] 1:2; total 1:3");
        assertThat(read(study("t,a (g),b|1,2000,5", "match = (prey / 2 = \"A\", fish[north] = \"b\")")))
                .isEqualTo("prey / 2 1:2; fish[north] 1:5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            t,prey|1,5|2,7|Mean,6|SD,1.4                              § Lines 4 and 5
            date,prey|2020-04-02,5|Subtotal,5|2020-04-03,7            § Line 3
            id,t,prey|a,1,5|b,2,7|Total:,,12                          § Line 4
            year,month,day,prey|2020,4,2,5|2020,4,3,7|2020,4,Sum,12   § Line 4
            t,prey|1,5|3,n.d.|2,7|4,ND                                § like 1 more cell
            t,name,value|1,prey,5|2,prey,7|3,prey,#DIV/0!             § :4: '#DIV/0!'
            """)
    void passesOverSummariesAndWordsWithAWarning(String csv, String told) throws IOException {
        String text = study(csv, "");
        assertThat(read(text, "W937")).isEqualTo("prey 1:5 2:7");
        assertThat(Inline.compile(text).diagnostics())
                .anyMatch(found -> found.message().contains(told));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,prey|1,5|2,<0.1",
                "month,prey|Jan,5|Feb,< 0.1",
                "month,prey|Jan,bdl|Feb,5",
                "t,name,value|1,prey,>200|2,prey,5"
            })
    void refusesAValueThatIsOnlyALimit(String csv) throws IOException {
        assertThat(Inline.compile(study(csv, "")).diagnostics())
                .anyMatch(found -> found.isError() && found.message().contains("gives only a limit"));
    }

    @Test
    void keepsTheRowsThatAreAskedFor() throws IOException {
        String sites =
                "Site,depth (m),t,name,kg|A,5.0,1,prey,1|a,10,2,prey,2|B,5,1,prey,3|B,10,2,prey,<1|C,5,1,prey,4|C,5,2,prey,6";
        assertThat(read(study(sites, "where = (site = \"A\", depth = 5, depth = 10)")))
                .isEqualTo("prey 1:1 2:2");
        assertThat(read(study(sites, "where = (site = A, \"Site\" = B, depth = 5)")))
                .isEqualTo("prey 1:1 1:3");
        assertThat(Inline.codes(study(sites, "where = (site = \"D\")"))).contains("E921");
        assertThat(Inline.codes(study(sites, "where = (place = \"A\")"))).contains("E921");
        assertThat(Inline.codes(study(sites, "where = (site = C, depth = 10)"))).contains("E922");
        assertThat(Inline.compile(study(sites, "where = depth > 5")).failed()).isTrue();
        assertThat(Inline.compile(study("site,t,prey|A,1,1|A,2,2|B,1,3|B,2,4", ""))
                        .diagnostics())
                .anyMatch(found -> found.message().contains("Rows that differ in 'site'")
                        && found.advice().contains("where = (site = \"A\")"));
    }

    @Test
    void readsMonthsOfSixDigits() throws IOException {
        assertThat(read(study("month,prey|202004,1|202006,2", ""))).isEqualTo("prey 0:1 61:2");
    }

    @Test
    void takesWeightsOrDeviations() throws IOException {
        assertThat(read(study("t,prey,prey|,mean,sd|1,2,0.5", "sd = \"sd\""))).isEqualTo("prey 1:2*4");
        assertThat(read(study("t,prey (mean),prey (SD)|1,2,0.5", ""), "W933")).isEqualTo("prey 1:2");
        assertThat(read(study("t,n (mean),n (SD)|1,2,0.5", "match = (prey = \"n\")"), "W933"))
                .isEqualTo("prey 1:2");
        assertThat(read(study("t,prey (g),prey sd|1,2000,500", "sd = \"sd\""))).isEqualTo("prey 1:2*4");
        assertThat(read(study("t,name,value,w|1,prey,2,3|2,prey,9,0", "weights = \"w\"")))
                .isEqualTo("prey 1:2*3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "date,prey|03/04/2020,1!E924!'03/04/2020'!dates = dmy!prey 2:1",
                "t;prey|1;1,234!E911!'1,234'!decimal = comma!prey 1:1.234",
                "t;prey|1;1.234!E911!'1.234'!decimal = comma!prey 1:1234",
                "t,prey|1,\"1,234\"!E911!'1,234'!decimal = point!prey 1:1234"
            })
    void namesAnAmbiguousCellAndItsCure(String csv, String code, String cell, String cure, String cured)
            throws IOException {
        assertThat(Inline.compile(study(csv, "")).diagnostics())
                .filteredOn(Diagnostic::isError)
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.code().id()).isEqualTo(code);
                    assertThat(found.message()).contains(cell, ".csv:2:");
                    assertThat(found.advice()).contains(cure);
                });
        assertThat(read(study(csv, cure))).isEqualTo(cured);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "t,prey,lynx|1,2,3!W933",
                "t,name,value|1,prey,2|1,lynx,3!W933",
                "t,prey (m)|1,2!E929",
                "t,prey,,t,total|1,2,,5,3!E921",
                "year,prey|2010-11,1|2011-12,2!E924",
                "X,visit,prey|1,10,5|2,20,6!W936",
                "t,lynx|1,2!E932",
                "t,prey|,2!E911",
                "date,prey|2020-02-30,2!E923",
                "prey,total|1,2!E921"
            })
    void dropsNothingInSilence(String csv, String code) throws IOException {
        assertThat(Inline.codes(study(csv, ""))).contains(code);
    }

    @ParameterizedTest
    @CsvSource({"false, 43924", "true, 42462"})
    void readsAWorkbookInEitherEpoch(boolean from1904, int serial) throws IOException {
        String relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type
                                + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + type
                                + "styles+xml'/><Override PartName='/xl/sharedStrings.xml' ContentType='" + type
                                + "sharedStrings+xml'/></Types>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='" + relation + "'><workbookPr date1904='" + (from1904 ? 1 : 0)
                                + "'/><sheets><sheet name='Counts' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='r1' Type='" + relation
                                + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml", "<sst><si><t>When</t></si><si><t>prey</t></si></sst>",
                "xl/worksheets/sheet1.xml",
                        "<worksheet><sheetData><row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c></row><row r='4'><c r='B4' s='1'><v>"
                                + serial
                                + ".5</v></c><c r='C4'><f>1+0.234</f><v>1.234</v></c></row></sheetData></worksheet>");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(read(study(file, "sheet = \"counts\"  decimal = comma"))).isEqualTo("prey 2.5:1.234");
        assertThat(Inline.codes(study(file, "sheet = \"Other\""))).contains("E921");
        assertThat(Inline.codes(study(
                        Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(Files.readAllBytes(file), 300)), "")))
                .contains("E920");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"simulate M", "simulate M for k in (1, 2)", "ensemble M", "distribution M", "uncertainty M"})
    void drawsThemOverTheCurve(String heading) throws IOException {
        Path file = Files.writeString(folder.resolve("n.csv"), "time,n\n1,4\n2,2\n");
        Result result = Inline.run(
                "model M { compartment n = 9  parameter k = 1 in 0.5 .. 2  flow f: n -> at k * n }\nstudy s: " + heading
                        + " { data = " + Spelling.quoted(file.toString()) + " }");
        assertThat(result.figures().stream()
                        .flatMap(figure -> ((Figure.Chart) figure).panels().stream())
                        .flatMap(panel -> panel.layers().stream()))
                .filteredOn(Layer.Points.class::isInstance)
                .singleElement()
                .satisfies(layer -> assertThat(((Layer.Points) layer).y()).containsExactly(4, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            time,prey|1,5|2,-999|3,4            § W935
            time,prey|1,5|2,9999|3,4            § W935
            time,prey|1,500|2,999|3,99|4,800    § ''
            day,hour,prey|1,0,5|1,12,6|2,0,7    § W936
            day,hour,prey|1,9,5|1,9,6|2,11,7    § ''
            """)
    void doubtsCodesForGapsAndTimesThatAreLeftOut(String csv, String codes) throws IOException {
        assertThat(Inline.compile(study(csv, "")).diagnostics().stream()
                        .map(found -> found.code().id())
                        .filter(id -> id.charAt(1) == '9')
                        .collect(joining()))
                .isEqualTo(codes);
    }

    private String decay(String csv, String kind, String options) throws IOException {
        return "model M { compartment x = 8  parameter k = 0.1 in 0 .. 2  flow d: x -> at k * x }\nstudy s: " + kind
                + " M { data = "
                + Spelling.quoted(Files.writeString(folder.resolve("decay.csv"), csv.replace('|', '\n'))
                        .toString()) + " " + options + " }";
    }

    @ParameterizedTest
    @CsvSource({
        "simulate, '', 1993",
        "simulate, until = 2000, 1993",
        "simulate, until = 20, 0",
        "simulate, from = 1990, 1990",
        "uncertainty, samples = 10, 1993",
        "ensemble, runs = 10, 1993"
    })
    void calendarYearsStartARunAtTheFirstObservation(String kind, String options, double start) throws IOException {
        assertThat(Inline.run(decay("year,x|1993,8|1997,5", kind, options))
                        .tables()
                        .get(0)
                        .numbers("time"))
                .startsWith(start);
    }

    @Test
    void eachIndexOfOneQuantityHasItsOwnScale() throws IOException {
        Result fit = Inline.run(decay(
                "time,trawl,acoustic|0,4,80|1,2,40|2,1,20",
                "fit",
                "match = (x = \"trawl\", x = \"acoustic\") relative = x"));
        assertThat(fit.tables().get(0).numbers("estimate"))
                .containsExactly(new double[] {Math.log(2), 0.5, 10}, within(1e-6));
        assertThat(((Figure.Chart) fit.figures().get(0)).panels()).hasSize(1);
    }

    @Test
    void anEstimateThatItsScaleMakesUpForHasNoLimit() throws IOException {
        Result fit = Inline.run(decay(
                "time,x|0,4|1,2.1|2,0.9|3,0.52|4,0.24", "fit", "estimate = k, x  relative = x  error = lognormal"));
        assertThat(fit.tables().get(0).numbers("lower")).endsWith(0, 0);
    }

    @Test
    void aColumnOfPercentagesFitsAShare() throws IOException {
        assertThat(read(decay("time,x (%)|0,50|1,37", "simulate", "").replace("x = 8", "x = 50%")))
                .isEqualTo("x 0:0.5 1:0.37");
    }
}
