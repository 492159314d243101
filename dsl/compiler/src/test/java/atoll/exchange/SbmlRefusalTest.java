package atoll.exchange;

import static atoll.exchange.MadeUpSbml.file;
import static atoll.exchange.MadeUpSbml.imported;
import static atoll.exchange.MadeUpSbml.parameters;
import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is not SBML, or not its core, gets a message with its place. */
class SbmlRefusalTest {
    private static final String SOUND = file("""
            <listOfFunctionDefinitions><functionDefinition id='f'>{[lambda [bvar x] [root [degree 3] x]]}</functionDefinition></listOfFunctionDefinitions>
            <listOfCompartments><compartment id='c' size='2' units='litre'/></listOfCompartments>
            <listOfSpecies><species id='S' compartment='c' initialAmount='3'/></listOfSpecies>
            <listOfParameters><parameter id='k' value='1'/></listOfParameters>
            <listOfReactions><reaction id='J'><listOfReactants><speciesReference id='n' species='S' stoichiometry='1'/></listOfReactants>
            <kineticLaw>{[piecewise [piece ['f S] [gt k 0]] [otherwise 1]]}</kineticLaw></reaction></listOfReactions>
            <listOfEvents><event><trigger>{[gt @time 1]}</trigger><listOfEventAssignments>
            <eventAssignment variable='k'>{[@rateOf S]}</eventAssignment></listOfEventAssignments></event></listOfEvents>""");

    private static Diagnostic refusal(String xml) {
        try {
            throw new AssertionError("Imported as: " + imported(xml).text());
        } catch (Fault fault) {
            return fault.diagnostic();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            <listOfRules><algebraicRule>{k}</algebraicRule></listOfRules>;                                   E952; algebraic rule
            <listOfReactions><reaction id='J' fast='true'/></listOfReactions>;                               E952; fast reaction
            <q:listOfX xmlns:q='http://www.sbml.org/sbml/level3/version1/qual/version1'/>;                   E952; 'qual'
            <listOfRules><rateRule variable='k'>{q}</rateRule></listOfRules>;                                E951; 'q'
            <listOfRules><rateRule variable='q'>{k}</rateRule></listOfRules>;                                E951; 'q'
            <listOfRules><rateRule variable='k'>{['g k]}</rateRule></listOfRules>;                           E951; 'g'
            <listOfRules><rateRule variable='k'>{[divide k]}</rateRule></listOfRules>;                       E951; 1 argument
            <listOfRules><rateRule variable='k'>{[gcd k 2]}</rateRule></listOfRules>;                        E951; 'gcd'
            <listOfRules><rateRule variable='k'>{1,5}</rateRule></listOfRules>;                              E951; '1,5'
            <listOfRules><rateRule variable='k'>{1}</rateRule><rateRule variable='k'>{2}</rateRule></listOfRules>; E951; already
            <listOfCompartments><compartment id='k'/></listOfCompartments>;                                  E951; twice
            <listOfCompartments><compartment id='c' size='big'/></listOfCompartments>;                       E951; 'big'
            <listOfCompartments><compartment id='c' volume='1'/></listOfCompartments>;                       E951; 'volume'
            <listOfCompartments><parameter id='c'/></listOfCompartments>;                                    E951; cannot hold
            <listOfSpecies><species id='S' compartment='c'/></listOfSpecies>;                                E951; 'c'
            <listOfFunctionDefinitions><functionDefinition id='f'>{[lambda ['f]]}</functionDefinition></listOfFunctionDefinitions>; E951; itself
            <listOfRules></listOfEvents>;                                                                    E950; XML
            """)
    void namesTheFaultAndItsLine(String part, String code, String words) {
        Diagnostic found = refusal(file(parameters("k=1") + "\n" + part));
        assertThat(found.code().id()).isEqualTo(code);
        assertThat(found.message()).contains(words);
        assertThat(found.span().line()).isEqualTo(5);
    }

    @Test
    void refusesPackagesAndOtherLevels() {
        String comp = "xmlns:c='http://www.sbml.org/sbml/level3/version1/comp/version1' c:required='true' level=";
        assertThat(refusal(SOUND.replace("level=", comp)).message()).contains("'comp'");
        assertThat(refusal(file(1, 2, "", "")).code().id()).isEqualTo("E952");
    }

    @Test
    void readsNoEntity(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "contents");
        Diagnostic found = refusal(file("<notes>&e;</notes>")
                .replace("<sbml ", "<!DOCTYPE sbml [<!ENTITY e SYSTEM '" + outside.toUri() + "'>]><sbml "));
        assertThat(found.message()).contains("DOCTYPE").doesNotContain("contents");
    }

    @Test
    void refusesAFormulaThatIsTooDeep() {
        String deep = "[minus ".repeat(6000) + "1" + "]".repeat(6000);
        assertThat(refusal(file(parameters("k=1") + "<listOfRules><rateRule variable='k'>{" + deep
                                + "}</rateRule></listOfRules>"))
                        .code()
                        .id())
                .isEqualTo("E104");
    }

    @Property(tries = 150, seed = "1")
    void placesTheEndOfATruncatedFile(@ForAll @IntRange(min = 2, max = 2000) int lost) {
        String cut = SOUND.substring(0, SOUND.length() - lost % (SOUND.length() - 50) - 2);
        Diagnostic found = refusal(cut);
        assertThat(found.code().id()).isEqualTo("E950");
        assertThat(found.span().offset()).isBetween(cut.lastIndexOf('<') - 1, cut.length());
    }

    @Property(tries = 400, seed = "1")
    void neverCrashesOnAFileThatHasLostAPart(@ForAll long seed) {
        List<java.util.regex.MatchResult> parts = Pattern.compile(
                        "(?=(<(\\w+)[^>]*(/>|>(?s:.*?)</\\2>)| \\w+='[^']*'))")
                .matcher(SOUND)
                .results()
                .skip(3)
                .toList();
        java.util.regex.MatchResult part = parts.get(new Random(seed).nextInt(parts.size()));
        try {
            String text = imported(SOUND.substring(0, part.start(1)) + SOUND.substring(part.end(1)))
                    .text();
            assertThat(Inline.codes(text)).as(text).allMatch(code -> code.startsWith("W"));
        } catch (Fault fault) {
            assertThat(fault.diagnostic().code().id()).isIn("E950", "E951", "E952");
        }
    }

    @Test
    void goesOnAfterAFileThatFails() {
        Formats.Found found = Formats.read(
                List.of(new SourceText("a.xml", SOUND.substring(0, 300)), new SourceText("in/b.v2.xml", SOUND)));
        assertThat(found.models()).extracting(Importer.Imported::stem).containsExactly("b.v2");
        assertThat(found.failures()).hasSize(1);
        assertThat(found.unused()).isEmpty();
    }
}
