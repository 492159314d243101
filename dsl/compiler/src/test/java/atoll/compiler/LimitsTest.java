package atoll.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    static Stream<String> pastALimit() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(i -> "function f" + (i + 1) + "(x) = f" + i + "(f" + i + "(x))\n")
                .collect(joining());
        return Stream.of(
                "model M { output o = " + "(".repeat(100_000) + "1" + ")".repeat(100_000) + " }",
                "model M { output o = " + "-".repeat(100_000) + "1 }",
                "model M { output o = " + "2^".repeat(100_000) + "1 }",
                "model M { output o = " + "if time > 1 then 1 else ".repeat(5000) + "1 }",
                "model M { output o = " + "time * ".repeat(5000) + "1 }",
                "model M { index s = 1 .. 1e9 }",
                "model M { index s = 1 .. 100000  parameter a[s, s] = 1 }",
                "model M { index s = 1 .. 30000  let a[p in s] = if p < 30000 then a[p + 1] else 0 }",
                "function f0(x) = x * x\n" + doubling + "model M { output o = f60(time) }");
    }

    @ParameterizedTest(name = "case {index}")
    @MethodSource("pastALimit")
    void isRefusedWithTheLimit(String text) {
        assertThat(Inline.only(text).toString()).contains("E104", "the limit is");
    }

    @Test
    void longSumsAndLongChainsAreNotDeep() {
        assertThat(Inline.value("model M { parameter x = 1  output o = " + "x + ".repeat(30_000) + "x }", "o"))
                .isEqualTo(30_001);
        assertThat(Inline.value(
                        "model M { parameter x = 1  index s = 1 .. 15000  let a[p in s] = if p < 15000 then a[p + 1] + x else x  output o = a[1] }",
                        "o"))
                .isEqualTo(15_000);
        assertThat(Inline.value("model M { output o = " + "(".repeat(390) + "7" + ")".repeat(390) + " }", "o"))
                .isEqualTo(7);
    }
}
