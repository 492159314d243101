package atoll.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxErrorsTest {
    private static String model(String line) {
        return "model M {\n    compartment x = 1\n    " + line + "\n    parameter k = 1\n    x' = -k * x\n}\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¬', textBlock = """
            parameter r = 0,5            § E113 § 19 § decimal comma
            parameter r =                § E110 § 18 § Expected a value after '='
            parameter r 0.5              § E110 § 17 § Expected '=' after 'r', but found '0.5'
            paramter r = 0.5             § E110 §  5 § Did you mean 'parameter'?
            r = 0.5                      § E110 §  5 § Expected a keyword before 'r'
            dx/dt = -x                   § E110 §  5 § with a prime
            parameter r = 0.5 kg/m^2     § E110 § 23 § between '0.5' and 'kg'
            parameter growth rate = 1    § E110 § 22 § cannot have a space
            let a = 2 (1 - x)            § E110 § 15 § an operator such as '*'
            let a = x**2                 § E112 § 14 § not '**'
            let a = (1 + x               § E111 § 13 § expected ')'
            let a = 1 + x)               § E110 § 18 § closes nothing
            let a = if x = 1 then 1 else 0 § E110 § 18 § Expected '=='
            let a = if x > 1 then 1      § E110 § 28 § Expected 'else'
            parameter in = 3             § E114 § 15 § a word of the language
            parameter r = 1 “label”      § E112 § 21 § typographic quote
            parameter r = 1 "label       § E111 § 21 § text is never closed
            /* open                      § E111 §  5 § comment is never closed
            parameter r <- 1             § E112 § 17 § not '<-'
            flow f: x -> r * x           § E110 § 20 § Expected 'at'
            flow f: x at x               § E110 § 15 § Expected '->' or 'eats'
            event e { x = 1 }            § E110 § 13 § Expected 'at', 'every' or 'when'
            event e at 5 { x = 1         § E111 § 18 § expected '}'
            time in day                  § E110 § 13 § a unit in square brackets
            parameter r = 1e             § E115 § 19 § not a number
            parameter r = 1 000          § E115 § 19 § not a number
            """)
    void namesTheSlipAtItsPlace(String line, String code, int column, String words) {
        Diagnostic error = Inline.only(model(line));
        assertThat(error.toString())
                .startsWith("test.atoll:3:" + column + ": error[" + code + "]")
                .contains(words);
    }

    @Test
    void eachBadLineGetsItsOwnMessage() {
        assertThat(Inline.compile(model("parameter a = 0,5\n    let b = 2 +\n    let c = a b"))
                        .diagnostics())
                .extracting(found -> found.span().line())
                .containsExactly(3, 4, 5);
    }

    @Test
    void aModelThatIsNeverClosedIsBlamedAtItsBrace() {
        assertThat(Inline.only("model A {\n    output o = 1\n\nstudy s: simulate A\n")
                        .toString())
                .contains(":1:9:", "before the 'study' on line 4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "detritus",
                "rate",
                "efficiency",
                "catch",
                "index",
                "series",
                "step",
                "gamma",
                "d",
                "e",
                "t",
                "λ",
                "Überleben",
                "flow",
                "model",
                "to",
                "from",
                "max",
                "unit",
                "expect",
                "`Reef sharks`",
                "`time`"
            })
    void ecologistsNamesWorkEverywhere(String name) {
        String text = """
                model A { parameter @ = 2  compartment x = @  compartment y = 1
                    flow f: y eats x by @ efficiency @ / 4
                    event reset every @ from @ until @ { @ = 1 } }
                model B { compartment @ = 3
                    @' = -@
                    output o = max(@, 1) * @ }
                study s: simulate A(x = @) for @ in 1 .. 2 step 1 { until = @  show = @ }
                """.replace("@", name);
        assertThat(Inline.codes(text)).isEmpty();
        assertThat(Inline.value(text, "o")).isEqualTo(9);
    }

    /** Whatever is done to a valid file, the outcome is diagnostics in plain words, or none. */
    @Property(tries = 400, seed = "20")
    void aDamagedFileNeverCrashes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = Files.readString(Inline.root().resolve("dsl/cli/src/main/launcher/warm-up.atoll"));
        List<Token> tokens = Token.of(new SourceText("", text));
        Token victim = tokens.get(random.nextInt(tokens.size()));
        String other = tokens.get(random.nextInt(tokens.size())).text();
        String replacement = List.of(
                        "", other, other + " " + victim.text(), String.valueOf((char) (32 + random.nextInt(95))))
                .get(random.nextInt(4));
        String damaged = text.substring(0, victim.offset())
                + replacement
                + text.substring(random.nextInt(10) == 0 ? text.length() : victim.end());
        assertThat(Inline.compile(damaged).diagnostics()).allSatisfy(found -> {
            assertThat(found.message()).doesNotContain("RULE_", "EOF", "null", "viable", "Decl");
            assertThat(found.span().end()).isLessThanOrEqualTo(damaged.length());
        });
    }
}
