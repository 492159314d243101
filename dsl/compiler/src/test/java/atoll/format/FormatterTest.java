package atoll.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.compiler.Inline;
import atoll.diagnostic.Fault;
import atoll.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FormatterTest {
    private static String format(String text) {
        return Formatter.format(new SourceText("test.atoll", text));
    }

    @Test
    void spacesAndIndents() {
        assertThat(format("""
                model   M{time in[ day ] compartment x=1[ kg / m ^ 2 ]in 0..2


                  // growth
                \tflow g[p in s if p<2] :->x at -r*x^( 2/3 )*f( x,k=1 )
                        +1   // why
                x '=- x
                event e at 1,2{x=1;y=2}}
                study s:simulate M( r=15 % )for k in( 1,2 ){until=1 expect x=1+-2}""")).isEqualTo("""
                model M {
                    time in [day]
                    compartment x = 1 [kg/m^2] in 0 .. 2

                    // growth
                    flow g[p in s if p < 2]: -> x at -r * x^(2/3) * f(x, k = 1)
                        + 1   // why
                    x' = -x
                    event e at 1, 2 { x = 1; y = 2 }
                }
                study s: simulate M(r = 15%) for k in (1, 2) { until = 1  expect x = 1 +- 2 }
                """);
    }

    @Test
    void keepsColumnsAlignedWhenWhatIsBeforeThemChanges() {
        assertThat(format("""
                model M {
                parameter a    = 1+2   "one"
                parameter long = 3     "two"
                parameter c =   4
                }
                """)).isEqualTo("""
                model M {
                    parameter a    = 1 + 2   "one"
                    parameter long = 3       "two"
                    parameter c = 4
                }
                """);
    }

    @Test
    void keepsLineEndsAndFilesOfCommentsAlone() {
        assertThat(format("/**\r\n   * Doc\r\n */\r\nmodel M{\r\nlet a=1}"))
                .isEqualTo("/**\r\n * Doc\r\n */\r\nmodel M {\r\n    let a = 1\r\n}\r\n");
        assertThat(format("  // only this  \n\n")).isEqualTo("// only this\n");
        assertThat(format("")).isEmpty();
    }

    @Test
    void refusesASyntaxError() {
        assertThatThrownBy(() -> format("model M {")).isInstanceOf(Fault.class);
    }

    @Property(tries = 60, seed = "8")
    void isIdempotentAndChangesNoToken(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> gaps = List.of(" ", " ", " ", "  ", "\t", "\n", "\n\n   ", " /* c */ ", " // c\n");
        String text = Pattern.compile("(?<!\"[a-z ]{0,20}) +")
                .matcher(Files.readString(Inline.root().resolve("dsl/cli/src/main/launcher/warm-up.atoll"))
                        .replaceFirst("/\\*\\*.*", ""))
                .replaceAll(gap -> gaps.get(random.nextInt(gaps.size())));
        String once = format(text);
        assertThat(format(once)).isEqualTo(once);
        assertThat(once.replaceAll("\\s", "")).isEqualTo(text.replaceAll("\\s", ""));
        assertThat(Inline.codes(once)).isEmpty();
    }
}
