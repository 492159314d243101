package atoll.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Diagnostic;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.scope.NameCodes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
    private static final String BASE = """
            model A {
                time in [day]
                index patch = north, south
                compartment x = 1 [kg]
                parameter r = 2 [1/day] in 0 .. 5 "growth"
                parameter K[patch] = 10 [kg]
                response f(y) = r * y
                flow growth: -> x at f(x) * (1 - x / sum(K))
                output o = growth
            }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            override parameter r = 4                        § 3.8
            override let r = 1 [1/week] * 7                 § 0.95
            override response f(y) = 3 * r * y              § 5.7
            override parameter K[south] = 30                § 1.95
            override index patch = west                     § 1.8
            override compartment x = 2000 [g]               § 3600
            override flow growth: -> x at r * x  remove K   § 2
            """)
    void whatIsInheritedSeesAnOverride(String members, double expected) {
        String text = BASE + "model B extends A { " + members + " }";
        assertThat(Inline.codes(text)).isEmpty();
        assertThat(Inline.value(text, "o")).isCloseTo(expected, within(1e-9));
    }

    @Test
    void anOverrideKeepsItsPlaceLabelAndRange() {
        Model model = Inline.model(BASE + "model B extends A { parameter z = 1  override parameter r = 7 [1/week] }");
        assertThat(model.parameters().get(0).symbol().label()).isEqualTo("growth");
        assertThat(Scenario.of(model).range(Ref.parameter(0))).isEqualTo(new Interval(0, 35));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            parameter r = 1 [1/day]          § E203
            override parameter q = 1         § E204
            override compartment r = 1       § E204
            remove q                         § E205
            remove r                         § E205
            override parameter r = 1 [kg]    § E302
            override response f(y, z) = y    § E208
            override let r = o / x           § E206
            x' = 0                           § E214
            """)
    void aVariantsMistakeIsOneMessageInTheVariant(String members, String code) {
        assertThat(Inline.only(BASE + "model B extends A { " + members + " }\nmodel C extends B {}")
                        .toString())
                .contains(":11:", code);
    }

    @Test
    void aParentsMistakeIsNotRepeatedByItsVariants() {
        assertThat(Inline.codes(
                        BASE.replace("f(x) *", "x *") + "model B extends A {}  model C extends B { output p = o }"))
                .containsExactly("E302");
    }

    @Test
    void importsAreRelativeTransitiveAndMayBeCircular() throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        Files.writeString(
                folder.resolve("lib/units.atoll"), "import \"base.atoll\" unit fish function twice(x) = 2 * x");
        Files.writeString(
                folder.resolve("lib/base.atoll"),
                "import \"units.atoll\" model Base { parameter n = 2 [fish]  output o = n }");
        Path main = Files.writeString(
                folder.resolve("main.atoll"),
                "import \"lib/base.atoll\" model B extends Base { override parameter n = twice(3 [fish]) }");
        Compilation compilation = Compilation.of(main);
        assertThat(compilation.diagnostics()).isEmpty();
        assertThat(Scenario.of(compilation.models().get(0)).parameters()).containsExactly(6);
    }

    @Test
    void aNameFromTwoImportsIsAnError() throws IOException {
        Files.writeString(folder.resolve("a.atoll"), "model Reef {}");
        Files.writeString(folder.resolve("b.atoll"), "model Reef {}");
        Path main = Files.writeString(
                folder.resolve("main.atoll"), "import \"a.atoll\" import \"b.atoll\" model B extends Reef {}");
        assertThat(Compilation.of(main).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(NameCodes.AMBIGUOUS);
    }

    @Test
    void aModelThatCallsABrokenFunctionIsNotOffered() {
        Compilation compilation =
                Inline.compile("function f(x) = x * y  model A { output o = f(1) }  model B { output o = 1 }");
        assertThat(compilation.models()).extracting(Model::name).containsExactly("B");
    }
}
