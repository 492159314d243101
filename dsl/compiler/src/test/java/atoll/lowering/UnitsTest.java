package atoll.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.model.Model;
import atoll.model.Scenario;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            1 [1/year] + 1 [1/day]                  § 366.25  § 1/year
            1 [year] / 1 [month]                    § 12      §
            2 [t/km^2] + 1 [g/m²]                   § 3       § t/km²
            3 [kg/m^2] * 2 [ha]                     § 60000   § kg
            sqrt(16 [m^2]) + 50 [cm]                § 4.5     § m
            (8 [kg])^(2/3) * (8 [kg])^(1/3)         § 8       § kg
            1 [L] / 1 [mL] + 1 [mmol] / 1 [umol]    § 2000    §
            2 [weeks] + 24 [h] + 6 [d]              § 3       § week
            1 - 25 [%]                              § 0.75    §
            1 [kJ] + 1 [W] * 1 [hour]               § 4.6     § kJ
            1500 [g] in [kg]                        § 1.5     § kg
            hill(2 [kg], 2000 [g], n = 7)           § 0.5     §
            q10(303.15 [K], 20 [degC], 3)           § 3       §
            kelvin(20 [°C])                         § 293.15  § K
            max(1 [m], 150 [cm])                    § 1.5     § m
            asin(0.5) in [deg]                      § 30      § deg
            sqrt(25 [%])                            § 0.5     §
            sin(90 [deg])                           § 1       §
            pauly_mortality(1 [m], 0.1 [1/year], 283.15 [K]) § 0.17559008942 § 1/year
            """)
    void converts(String expression, double value, String unit) {
        String text = "model M { output o = " + expression + " }";
        assertThat(Inline.codes(text)).isEmpty();
        assertThat(Inline.value(text, "o")).isCloseTo(value, withinPercentage(1e-7));
        assertThat(Inline.model(text).definitions().get(0).symbol().unit()).hasToString(unit == null ? "" : unit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            output o = x + r                         § E302 § 'x' is in kg/m², but 'r' is in 1/day
            flow f: -> x at x * (1 - x / K)          § E302 § 'f' is in kg/m², but a flow into 'x' needs kg/m²/day. Is a rate missing?
            output o = 1 - x                         § E302 § '1' has no unit
            output o = exp(x)                        § E303 § 'x' is in kg/m²
            parameter n = 2  output o = x^n          § E303 § needs a base with no unit
            output o = holling2(x, r, half = r)      § E302 § In this call of 'holling2'
            output o = 20 [degC] + 1 [K]             § E302 § °C
            event e at K { x = K }                   § E302 § the time of an event
            compartment y = 1 [mol]  flow f: x -> y at r * x § E302 § one flow cannot join them
            rate a = K                               § E304 § must be per time
            output o = 1 [furlong] + 2 [furlong]     § E301 § furlong
            """)
    void refuses(String line, String code, String words) {
        Diagnostic error = Inline.only(
                "model M { time in [day]  compartment x = 1 [kg/m^2]  parameter r = 1 [1/day]  parameter K = 2 [kg/m^2]\n"
                        + line + "\n}");
        assertThat(error.toString()).contains(":2:", code, words);
    }

    @Test
    void aModelWithNoUnitsIsNotChecked() {
        assertThat(Inline.codes("model M { time in [day]  compartment x = 1  x' = sin(time) + exp(x) - x^x + 3 }"))
                .isEmpty();
    }

    @Test
    void aCelsiusTemperatureInAKelvinFormulaIsNotOfferedAWrongCure() {
        Diagnostic error = Inline.only("model M { parameter T = 20 [degC]  output o = exp(-7500 [K] / T) }");
        assertThat(error.advice()).contains("kelvin(T)");
        assertThat(error.fixes()).isEmpty();
    }

    @Test
    void anOverrideKeepsTheUnitThatItsOutputIsShownIn() {
        assertThat(Inline.value(
                        "model A { parameter x = 2 [kg]  output o = x in [g] } model B extends A { override output o = 2 * x }",
                        "o"))
                .isEqualTo(4000);
    }

    @Test
    void aPercentageIsExpectedOfAColumnInPercent() {
        assertThat(Inline.perform("model M { output o = 1 / 4 in [%] } study s: simulate M { expect o = 25% }")
                        .failed())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"c - 280", "c / (h + c)", "holling2(c, 1, 400)", "ln(c / 280)"})
    void aBareNumberBesidePartsPerMillionIsReported(String formula) {
        assertThat(Inline.codes("model M { parameter c = 400 [ppm]  parameter h = 400  output o = " + formula + " }"))
                .contains("W306");
    }

    @Test
    void aVariantThatChangesHowANumberIsReadSaysSo() {
        assertThat(Inline.compile(
                                "model A { parameter x = 1 [kg]  parameter K = 2  output o = 1 - x / K } model B extends A { override parameter x = 1000 [g] }")
                        .diagnostics())
                .extracting(Diagnostic::message)
                .anyMatch(message -> message.endsWith("read as g."));
    }

    @Test
    void aMisspeltUnitOfTimeIsOneMistake() {
        assertThat(Inline.codes("model M { time in [dya]  compartment x = 1 [kg]  flow f: x -> at x / 2 [day] }"))
                .containsExactly("E301");
    }

    @Test
    void aBareToleranceIsInTheUnitOfItsValue() {
        assertThat(Inline.perform("model M { output o = 0.37 [t] } study s: simulate M { expect o = 400 [kg] ± 1 }")
                        .failed())
                .isTrue();
    }

    private static double rate(String members) {
        Model model = Inline.model("model M { time in [day]  " + members + " }");
        return Scenario.of(model).value(model.rates().get(0));
    }

    @Test
    void statedUnitsAreConvertedAmongUnstatedOnes() {
        assertThat(rate("compartment x = 2  parameter r = 365.25 [1/year]  parameter K = 4  x' = r * x * (1 - x / K)"))
                .isCloseTo(1, within(1e-12));
        assertThat(rate("compartment x = 2 [kg]  parameter r = 365.25 [1/year]  parameter c = 0.5  x' = c * r * x"))
                .isCloseTo(1, within(1e-12));
        assertThat(rate("compartment x = 2 [kg]  compartment y = 1 [g]  flow f: y -> x at 1 [g/hour]"))
                .isCloseTo(0.024, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compartment x = 2  parameter r = 1 [1/year]  parameter m = 0.1  x' = r * x - m * x",
                "compartment x = 2  parameter r = 1 [1/year]  x' = 10 - r * x",
                "compartment x = 2  parameter r = 1 [1/year]  parameter a = 0.1  x' = a * x * x - r * x",
                "compartment x = 2  x' = -0.1 * x  event e at 1 [week] { x = 2 * x }",
                "compartment x = 2 [kg]  parameter k = 2  x' = k * x * (1 - x / k)"
            })
    void aGuessThatMovesTheResultIsReported(String members) {
        assertThat(Inline.codes("model M { time in [day]  " + members + " }")).contains("W306");
    }

    @Property(tries = 12, seed = "3")
    void restatingAModelInOtherUnitsChangesNoResult(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> masses = List.of("kg", "g", "t");
        List<Double> kilograms = List.of(1.0, 1e-3, 1e3);
        List<String> times = List.of("day", "week", "year");
        List<Double> days = List.of(1.0, 7.0, 365.25);
        String text = """
                model M { time in [day]
                    compartment x = 4kg  compartment y = 2kg
                    flow growth: -> x at logistic(x, 1 / 2day, 10kg)
                    flow meal: y eats x by holling2(x, 1 / 3day, 5kg) efficiency 40%
                    flow death: y -> at delay(y, 1day) / 20day
                    event cull every 3day { x = x - min(1kg, x / 2) }
                    output both = x + y in [kg] }
                study s: simulate M { until = 10  every = 10 }""";
        BiFunction<Boolean, String, String> restate = (other, source) -> Pattern.compile("(\\d+)(kg|day)")
                .matcher(source)
                .replaceAll(amount -> {
                    int pick = other ? random.nextInt(3) : 0;
                    boolean mass = amount.group(2).equals("kg");
                    return Double.parseDouble(amount.group(1)) / (mass ? kilograms : days).get(pick) + " ["
                            + (mass ? masses : times).get(pick) + "]";
                });
        double expected = Inline.run(restate.apply(false, text)).tables().get(0).numbers("both")[1];
        assertThat(Inline.run(restate.apply(true, text)).tables().get(0).numbers("both")[1])
                .isCloseTo(expected, withinPercentage(1e-6));
    }

    @Test
    void aParameterWithAWrongUnitGetsOneMessage() {
        String text = """
                model M { time in [year]
                    compartment a = 1 [kg]  compartment b = 1 [kg]
                    parameter m = 1 [kg]
                    flow f: a -> at m * a
                    flow g: b -> at m * b }
                model V extends M { }""";
        assertThat(Inline.compile(text).diagnostics()).singleElement().satisfies(found -> assertThat(found.advice())
                .contains("'m', on line 3", "lines 4 and 5"));
        assertThat(Inline.compile(text.replace("m * b }", "m * b  output fine = m + a }"))
                        .diagnostics())
                .hasSize(2);
    }
}
