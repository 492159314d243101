package atoll.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.result.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UndefinedConditionsTest {
    private static Result simulate(String rate) {
        return Inline.perform("model M { compartment x = 1 in -9 .. 9  compartment y = 0  x' = -1\n y' = " + rate
                        + " }\nstudy s: simulate M { until = 2  every = 0.5 }")
                .result();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if sqrt(x - 2) > 1 then 1 else 0",
                "if ln(x) < -1 then 1 else 0",
                "if sqrt(1 - time) > 0.5 then 1 else 0"
            })
    void anUndefinedSideIsAnError(String rate) {
        assertThat(simulate(rate).diagnostics()).singleElement().asString().contains(":2:", "E501");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if x > 0 and ln(x) < -1 then 1 else 0",
                "if x > 0 then (if ln(x) < -1 then 1 else 0) else 0",
                "if x <= 0 or ln(x) >= -1 then 0 else 1"
            })
    void aGuardedOneIsNot(String rate) {
        Result result = simulate(rate);
        assertThat(result.diagnostics()).isEmpty();
        assertThat(result.tables().get(0).numbers("y")[4]).isCloseTo(Math.exp(-1), within(1e-8));
    }
}
