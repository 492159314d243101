package atoll.exchange;

import static atoll.exchange.MadeUpSbml.codes;
import static atoll.exchange.MadeUpSbml.file;
import static atoll.exchange.MadeUpSbml.holds;
import static atoll.exchange.MadeUpSbml.imported;
import static atoll.exchange.MadeUpSbml.parameters;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.compiler.Inline;
import atoll.result.Column;
import atoll.result.Result;
import atoll.sbmlwriting.SbmlWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners of the SBML specification, against closed forms. */
class SbmlMeaningTest {
    private static final String CELL = "<listOfCompartments><compartment id='cell' size='2'/></listOfCompartments>";
    private static final String SPECIES =
            "<listOfSpecies><species id='S' compartment='cell' initialConcentration='3'/></listOfSpecies>";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            [plus];                                                        0
            [times];                                                       1
            [plus [and] [or] [xor]];                                       1
            [xor <true/> <true/> <true/>];                                 1
            [plus [lt 1 a 3] [lt 1 3 a] [eq a 2 2] [geq a]];               3
            [minus a [minus 3 1]];                                         0
            [power [minus a] 2];                                           4
            [power a [power -1 2]];                                        2
            [divide 8 [times a a]];                                        2
            [minus [minus a]];                                             2
            [not a];                                                       0
            [and a [implies 0 0]];                                         1
            [eq [lt a 3] <true/>];                                         1
            [root [degree 3] -27];                                         -3
            [root 9];                                                      3
            [log [logbase a] 32];                                          5
            [log 1000];                                                    3
            [plus [rem -7 a] [quotient -7 a]];                             -4
            [max [min a] 1 -4];                                            2
            [factorial [plus a 2]];                                        24
            [piecewise [piece 5 a]];                                       5
            [piecewise [otherwise 4]];                                     4
            [plus 1 [piecewise [piece [piecewise [piece 1 0] [otherwise 6]] a] [piece 2 a]]]; 7
            [piecewise [piece 1 [lt a <infinity/>]] [otherwise <notanumber/>]]; 1
            [semantics [plus [semantics a] 1]];                            3
            [divide <cn type='integer'>30000000000</cn> 1e10];             3
            [power <cn type='rational'>1<sep/>2</cn> a];                   0.25
            <cn type='e-notation'> 1.5 <sep/> -2 </cn>;                    0.015
            [divide @avogadro 1e23];                                       6.02214179
            [@rateOf a];                                                   0
            [@delay [times 3 a] 0.5];                                      6
            [@delay [times a @time] 3];                                    -4
            [@delay [@delay [sin @time] @time] 3];                         0
            [@delay [@delay @time a] [times 4 @time]];                     -5
            [plus @time <exponentiale/> <pi/>];                            1 + exp(1) + pi
            """)
    void readsMathMl(String formula, String value) {
        holds(
                file(parameters("a=2", "y") + "<listOfRules><assignmentRule variable='y'>{" + formula
                        + "}</assignmentRule></listOfRules>"),
                1,
                "y = " + value);
    }

    @Test
    void keepsIdsThatAreWordsOfTheLanguage() {
        List<String> ids = List.of(
                ("time at by in for if then else and or not model unit import override remove index compartment parameter let rate output"
                                + " function flow eats efficiency waste to event every from until when study step expect web after priority initially"
                                + " sustained planned per series column hold repeat pi inf true false undefined exp initial rate_of avogadro")
                        .split(" "));
        String species = ids.stream()
                .map("<species id='%s' compartment='cell' initialAmount='1' hasOnlySubstanceUnits='true'/>"::formatted)
                .collect(joining());
        String reactions = ids.stream()
                .map(id ->
                        "<reaction id='r_%s'><listOfReactants><speciesReference species='%<s' stoichiometry='1'/></listOfReactants><kineticLaw>{%<s}</kineticLaw></reaction>"
                                .formatted(id))
                .collect(joining());
        String doubling = ids.stream()
                .map("<eventAssignment variable='%s'>{[times 2 %<s]}</eventAssignment>"::formatted)
                .collect(joining());
        String rules = ids.stream()
                .map("<rateRule variable='%s'>{[minus %<s]}</rateRule>"::formatted)
                .collect(joining());
        String rest = parameters("y=0")
                + "<listOfEvents><event><trigger>{[and <true/> [lt <pi/> [times 9 @time] <infinity/>]]}</trigger><listOfEventAssignments>"
                + doubling
                + "<eventAssignment variable='y'>{[divide @avogadro 6.02214179e23]}</eventAssignment></listOfEventAssignments></event></listOfEvents>";
        for (String change : List.of(
                "<listOfReactions>" + reactions + "</listOfReactions>", "<listOfRules>" + rules + "</listOfRules>")) {
            holds(
                    file(CELL + "<listOfSpecies>" + species + "</listOfSpecies>" + change + rest),
                    1,
                    "y = 1, `if` = 2 / exp(1), per = 2 / exp(1), pi = 2 / exp(1)");
        }
    }

    @Test
    void renamesAFunctionOnlyIfItHidesOneThatIsNeeded() {
        Importer.Imported model = holds(file("""
                <listOfFunctionDefinitions>
                <functionDefinition id='floor'>{[lambda [bvar pi] [plus [floor pi] <pi/>]]}</functionDefinition>
                <functionDefinition id='hill'>{[lambda 2]}</functionDefinition>
                <functionDefinition id='both'>{[lambda [bvar a] [bvar time] [and a time]]}</functionDefinition>
                <functionDefinition id='empty'/>
                </listOfFunctionDefinitions>""" + parameters("y") + """
                <listOfRules><assignmentRule variable='y'>{[times ['floor 1.5] ['hill] ['both 3 <true/>]]}</assignmentRule></listOfRules>"""), 1, "y = 2 + 2 * pi");
        assertThat(model.text()).contains("function floor_own(pi)", "function hill()");
        assertThat(codes(model)).containsExactly("W954");
    }

    @Test
    void takesRatesOfConcentrationsInAGrowingVesselThroughAFunction() {
        // The amount stays 6 and the size is 2 + t, so the concentration falls at 6 / (2 + t)^2.
        holds(
                file(
                        "<listOfFunctionDefinitions><functionDefinition id='f'>{[lambda [bvar x] [@rateOf x]]}</functionDefinition></listOfFunctionDefinitions>"
                                + CELL + SPECIES + parameters("y", "first") + """
                <listOfInitialAssignments><initialAssignment symbol='first'>{[@rateOf S]}</initialAssignment></listOfInitialAssignments>
                <listOfRules><rateRule variable='cell'>{1}</rateRule><assignmentRule variable='y'>{['f S]}</assignmentRule></listOfRules>"""),
                1,
                "S = 6, y = -6 / 9, first = -1.5");
    }

    @Test
    void keepsTheAmountWhenAnEventResizesAVesselUnderARateRule() {
        // The concentration 3 + t is 4.5 when the size goes from 2 to 4, and is halved.
        holds(file(CELL + SPECIES + """
                <listOfRules><rateRule variable='S'>{1}</rateRule></listOfRules>
                <listOfEvents><event><trigger>{[geq @time 1]}</trigger><delay>{0.5}</delay>
                <listOfEventAssignments><eventAssignment variable='cell'>{4}</eventAssignment></listOfEventAssignments></event></listOfEvents>"""), 2, "S = 2.75 * 4");
    }

    @Test
    void givesAPlannedConcentrationToTheVesselAsItIsLater() {
        holds(file(CELL + SPECIES + """
                <listOfRules><rateRule variable='cell'>{1}</rateRule></listOfRules>
                <listOfEvents><event useValuesFromTriggerTime='true'><trigger>{[geq @time 1]}</trigger><delay>{2}</delay>
                <listOfEventAssignments><eventAssignment variable='S'>{[plus S 1]}</eventAssignment></listOfEventAssignments></event></listOfEvents>"""), 4, "S = 3 * 5");
    }

    @Test
    void sizesAVesselFromAConcentrationInIt() {
        holds(file(CELL + SPECIES + parameters("p") + """
                <listOfInitialAssignments><initialAssignment symbol='cell'>{p}</initialAssignment>
                <initialAssignment symbol='p'>{[plus S 1]}</initialAssignment></listOfInitialAssignments>"""), 1, "cell = 4, S = 12");
    }

    @Test
    void startsASpeciesAndAStoichiometryFromTheirReactionsRate() {
        holds(file(CELL + SPECIES + """
                <listOfInitialAssignments><initialAssignment symbol='S'>{[minus J]}</initialAssignment></listOfInitialAssignments>
                <listOfRules><assignmentRule variable='n'>{J}</assignmentRule></listOfRules>
                <listOfReactions><reaction id='J'><listOfProducts><speciesReference id='n' species='S'/></listOfProducts>
                <kineticLaw>{[plus cell @time]}<listOfLocalParameters><localParameter id='cell' value='1'/></listOfLocalParameters></kineticLaw>
                </reaction></listOfReactions>"""), 2, "S = -2 + 26 / 3, n = 3, J = 3, J.cell = 1");
    }

    @Test
    void keepsAnInitialAssignmentThroughEventsAndLetsConstantsBeInfinite() {
        holds(file(parameters("k=1", "fixed", "zero=0", "huge", "y", "none=NaN") + """
                <listOfInitialAssignments><initialAssignment symbol='fixed'>{[plus k @time]}</initialAssignment>
                <initialAssignment symbol='huge'>{[divide 1 zero]}</initialAssignment></listOfInitialAssignments>
                <listOfRules><assignmentRule variable='y'>{[plus fixed [divide 1 huge] [neq none none]]}</assignmentRule></listOfRules>
                <listOfEvents><event><trigger>{[gt @time 1]}</trigger>
                <listOfEventAssignments><eventAssignment variable='k'>{5}</eventAssignment></listOfEventAssignments></event></listOfEvents>"""), 2, "k = 5, y = 2");
    }

    @Test
    void sizesAVesselFromARuleThatReadsAConcentrationInIt() {
        holds(file(CELL + SPECIES + parameters("p") + """
                <listOfInitialAssignments><initialAssignment symbol='cell'>{p}</initialAssignment></listOfInitialAssignments>
                <listOfRules><assignmentRule variable='p'>{[plus S 1 @time]}</assignmentRule></listOfRules>"""), 1, "cell = 4, S = 12, p = 5");
    }

    @Test
    void startsASpeciesFromItsOwnRateOfChange() {
        // The amount grows at 3 * 4, so the concentration does at 6.
        holds(file(CELL + SPECIES + """
                <listOfInitialAssignments><initialAssignment symbol='S'>{[@rateOf S]}</initialAssignment></listOfInitialAssignments>
                <listOfReactions><reaction id='J'><listOfProducts><speciesReference species='S' stoichiometry='3'/></listOfProducts>
                <kineticLaw>{4}</kineticLaw></reaction></listOfReactions>"""), 1, "S = 6 * 2 + 12");
    }

    @Test
    void refusesAFirstValueThatTrulyNeedsItself() {
        String xml = file(parameters("a", "b") + """
                <listOfInitialAssignments><initialAssignment symbol='a'>{b}</initialAssignment></listOfInitialAssignments>
                <listOfRules><assignmentRule variable='b'>{[plus b a]}</assignmentRule></listOfRules>""");
        assertThatThrownBy(() -> imported(xml)).hasMessageContaining("The value of 'b' is computed from itself.");
    }

    @Test
    void followsRulesAndInitialAssignmentsBackBeforeTheStart() {
        // The size is 5 + t at all times. x is 2t up to the start, and t after it.
        String xml = file(CELL + SPECIES + parameters("x", "size", "thin", "early", "late") + """
                <listOfInitialAssignments><initialAssignment symbol='x'>{[times 2 @time]}</initialAssignment></listOfInitialAssignments>
                <listOfRules><assignmentRule variable='cell'>{[plus 5 @time]}</assignmentRule><rateRule variable='x'>{1}</rateRule>
                <assignmentRule variable='size'>{[@delay cell 3]}</assignmentRule><assignmentRule variable='thin'>{[@delay S 0.5]}</assignmentRule>
                <assignmentRule variable='early'>{[@delay x 3]}</assignmentRule><assignmentRule variable='late'>{[@delay x 0.25]}</assignmentRule></listOfRules>""");
        assertThat(codes(holds(xml, 1, "size = 3, thin = 15 / 5.5, early = -4, late = 0.75")))
                .isEmpty();
    }

    @Test
    void letsFormulasAndEventsGiveValuesThatAreNotFinite() {
        String text = imported(file(parameters("zero=0", "ruled", "up=1", "down=1", "none=1", "first") + """
                <listOfInitialAssignments><initialAssignment symbol='first'>{[ln zero]}</initialAssignment></listOfInitialAssignments>
                <listOfRules><assignmentRule variable='ruled'>{[divide -1 zero]}</assignmentRule></listOfRules>
                <listOfEvents><event><trigger>{[geq @time 0.5]}</trigger><listOfEventAssignments>
                <eventAssignment variable='up'>{<infinity/>}</eventAssignment><eventAssignment variable='down'>{ruled}</eventAssignment>
                <eventAssignment variable='none'>{<notanumber/>}</eventAssignment><eventAssignment variable='first'>{2}</eventAssignment>
                </listOfEventAssignments></event></listOfEvents>"""))
                .text();
        assertThat(Inline.codes(text)).isEmpty();
        Result result = Inline.perform(
                        text + "study s: simulate M { until = 1  every = 1  show = ruled, up, down, none, first }")
                .result();
        double inf = Double.POSITIVE_INFINITY;
        assertThat(result.tables().get(0).columns().stream().skip(1).map(column -> ((Column.Numbers) column).values()))
                .containsExactly(
                        new double[] {-inf, -inf},
                        new double[] {1, inf},
                        new double[] {1, -inf},
                        new double[] {1, Double.NaN},
                        new double[] {-inf, 2});
        assertThat(result.diagnostics()).extracting(found -> found.code().id()).containsExactly("W513");
    }

    @Test
    void showsDeclaredInfinities() {
        String text = imported(file(parameters("idle=INF", "low=-INF", "copy", "none=NaN")
                        + "<listOfRules><assignmentRule variable='copy'>{low}</assignmentRule></listOfRules>"))
                .text();
        List<Column> columns = Inline.run(text + "study s: simulate M { until = 1  show = idle, low, copy, none }")
                .tables()
                .get(0)
                .columns();
        assertThat(columns.stream().skip(1).map(column -> ((Column.Numbers) column).values()[1]))
                .containsExactly(
                        Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN);
    }

    private static String event(String trigger, String clauses, String target, String value) {
        return "<event useValuesFromTriggerTime='false'><trigger>{%s}</trigger>%s<listOfEventAssignments><eventAssignment variable='%s'>{%s}</eventAssignment></listOfEventAssignments></event>"
                .formatted(trigger, clauses, target, value);
    }

    @Test
    void firesAPersistentEventOnceForEachTrigger() {
        String toggles = Stream.of("1", "0", "1")
                .map(value -> event("[geq @time 1]", "", "on", value))
                .collect(joining());
        holds(
                file(parameters("on=0", "n=0") + "<listOfEvents>" + toggles + event("[gt on 0]", "", "n", "[plus n 1]")
                        + "</listOfEvents>"),
                2,
                "n = 2");
    }

    @ParameterizedTest
    @CsvSource({"gt, 0, 3", "gt, 1, 2", "gt, 0.1, 2.9", "geq, 0.1, 2.9"})
    void ordersADelayedEventAndAPromptOneByPriority(String relation, String start, String delay) {
        holds(
                file(parameters("y=0") + "<listOfEvents>"
                        + event(
                                "[" + relation + " @time " + start + "]",
                                "<delay>{" + delay + "}</delay><priority>{1}</priority>",
                                "y",
                                "1")
                        + event("[" + relation + " @time 3]", "<priority>{2}</priority>", "y", "2")
                        + "</listOfEvents>"),
                4,
                "y = 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void readsEachVersionOfLevel2(int version) {
        Importer.Imported model = holds(file(2, version, "", CELL + SPECIES + """
                <listOfReactions><reaction id='J'><listOfReactants><speciesReference species='S'>
                <stoichiometryMath>{[times 2 @time]}</stoichiometryMath></speciesReference></listOfReactants>
                <kineticLaw>{[times k S cell]}<listOfParameters><parameter id='k' value='1'/></listOfParameters></kineticLaw></reaction></listOfReactions>"""), 1, "S = 6 / exp(1)");
        assertThat(model.notes()).isEmpty();
    }

    private static String decay(String rateUnit) {
        return file(
                3, 1, "timeUnits='minute' substanceUnits='mmol' extentUnits='mmol' volumeUnits='drop'", """
                <listOfUnitDefinitions>
                <unitDefinition id='minute'><listOfUnits><unit kind='second' exponent='1' scale='0' multiplier='60'/></listOfUnits></unitDefinition>
                <unitDefinition id='mmol'><listOfUnits><unit kind='mole' exponent='1' scale='-3' multiplier='1'/></listOfUnits></unitDefinition>
                <unitDefinition id='drop'><listOfUnits><unit kind='litre' exponent='1' scale='-5' multiplier='5'/></listOfUnits></unitDefinition>
                <unitDefinition id='rate'><listOfUnits><unit %s exponent='-1' scale='0'/></listOfUnits></unitDefinition>
                </listOfUnitDefinitions>
                <listOfCompartments><compartment id='cell' size='2' spatialDimensions='3'/></listOfCompartments>%s
                <listOfParameters><parameter id='k' name='decay "rate"' value='1' units='rate'/></listOfParameters>
                <listOfReactions><reaction id='J'><listOfReactants><speciesReference species='S' stoichiometry='1'/></listOfReactants>
                <kineticLaw>{[times k S cell]}</kineticLaw></reaction></listOfReactions>
                <listOfEvents><event><trigger>{[lt S 0.001]}</trigger><delay>{<cn sbml:units='minute'>1</cn>}</delay></event></listOfEvents>""".formatted(
                                rateUnit, SPECIES));
    }

    @Test
    void carriesConsistentUnitsOver() {
        Importer.Imported model = holds(decay("kind='second' multiplier='60'"), 1, "S = 6 / exp(1)");
        assertThat(model.notes()).isEmpty();
        assertThat(model.text())
                .contains(
                        "time in [minute]",
                        "unit drop = 5e-5 [L]",
                        "k = 1 [1/minute] \"decay \\\"rate\\\"\"",
                        "in [mmol]",
                        "after 1 [minute]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kind='second' multiplier='1'", "kind='metre' multiplier='1'"})
    void dropsUnitsThatWouldChangeANumberOrDoNotFit(String unit) {
        Importer.Imported model = holds(decay(unit), 1, "S = 6 / exp(1)");
        assertThat(codes(model)).containsExactly("W953");
        assertThat(model.text()).doesNotContain("[");
    }

    @Test
    void describesAModelOnceHoweverOftenItIsExchanged() {
        String first = imported(file(3, 2, "name='A pond'", parameters("k=1"))).text();
        String second = imported(new SbmlWriter(Inline.model(first), 0).text()).text();
        assertThat(second).contains("A pond.").containsOnlyOnce("Imported from SBML");
    }

    @Test
    void notesAllThatItAssumesOrLeavesOut() {
        Importer.Imported model = imported(file("""
                <notes><p xmlns='http://www.w3.org/1999/xhtml'>Ends */ early</p></notes>
                <listOfCompartments><compartment id='cell'/></listOfCompartments>
                <listOfSpecies><species id='S' compartment='cell'/></listOfSpecies>""" + parameters("k", "y") + """
                <listOfRules><assignmentRule variable='y'>{[@delay [sin @time] 1]}</assignmentRule><rateRule variable='k'/></listOfRules>
                <listOfConstraints><constraint>{[lt S 1]}</constraint></listOfConstraints>
                <listOfReactions><reaction id='J'><listOfProducts><speciesReference species='S'/></listOfProducts></reaction></listOfReactions>
                <listOfEvents><event/></listOfEvents>"""));
        assertThat(codes(model)).hasSize(7).containsOnly("W954");
        assertThat(Inline.codes(model.text())).isEmpty();
        assertThat(Inline.codes(imported(file("")).text())).isEmpty();
    }
}
