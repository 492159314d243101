package atoll.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.expression.Ref;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.table.Csv;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that advance together give the numbers and the messages that each gives alone. */
class LanesTest {
    private static final int RUNS = 300;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = x * (1 - x / (3 * p)) - y * hill(x, 1, n)  y' = y * (hill(x, 1, n) - 0.4) | until = 200",
                "x' = x * (1 - y)  y' = p * y * (x - 1) | until = 1500  every = 500",
                "x' = -p^12 * (x - y)  y' = -y * (1 - exp(-x)) | until = 50  rtol = 1e-7",
                "x' = -5 * p * x  y' = x - y | until = 200  atol = 1e-8  rtol = 1e-6",
                "x' = -5 * p * x  y' = 0 | until = 200  rtol = 1e-5  method = explicit",
                "x' = p * x^2  y' = 1 | until = 1.5  rtol = 1e-7",
                "x' = -p  y' = ln(x) | until = 0.5",
                "x' = -p * sqrt(x)  y' = 1 - p | until = 2  rtol = 1e-8",
                "x' = ln(p - 0.5) * x  y' = time - y | until = 1",
                "x' = x * (1 + 0.5 * sin(time * p) - x)  y' = min(x, 1) - y | until = 20",
                "x' = x * (1 - x) - (if x > 0.6 then 0.2 * p else 0)  y' = sqrt(max(0.55 - x, 0)) | until = 10",
                "x' = n * x * (1 - x)  y' = x  event cull every p { x = x / 2  n = n * 0.9 } | until = 5",
                "x' = x * (1 - x)  y' = -p * y  event late when x > 0.6 + 0.1 * p { y = 1 } | until = 5",
                "x' = -p^12 * (x - y)  y' = -y * (1 - exp(-x)) | until = 50  every = 50  rtol = 1e-7",
                "x' = -5 * p * x  y' = x - y | until = 200  every = 200  atol = 1e-8  rtol = 1e-6",
                "x' = x * (y - 1)  y' = p | until = 30  every = 30  rtol = 1e-6",
                "x' = 9 * p * x * (y - 2)  y' = 0.002 | until = 1500  every = 1500  rtol = 1e-5",
                "x' = p * (y - 0.8) - 1  y' = 1 | until = 9  every = 9",
                "x' = y - 1  y' = p * (1 - x) | until = 90  every = 90  rtol = 1e-4",
                "x' = p * x^2  y' = 1 | until = 1.5  every = 1.5",
                "x' = exp(-((y - 50 * p) * 20)^2)  y' = 1 | until = 120  every = 120",
                "x' = x * (1 - y)  y' = p * y * (x - 1) | until = 2500  every = 2500  rtol = 1e-7",
                "x' = -(1 + y^4) * p * (x - y)  y' = 0.1 | until = 120  every = 120  rtol = 1e-6",
                "x' = 1 - delay(x, p)  y' = 0 | until = 2",
            })
    void eachRunHasTheBitsThatItHasAlone(String text) throws IOException {
        String[] parts = text.split("\\|");
        Study study =
                Inline.study("model M { compartment x = 0.5  compartment y = 0.8  parameter p = 1  parameter n = 3\n"
                        + parts[0] + " }\nstudy s: simulate M { " + parts[1] + " }");
        Ref p = study.model().find("p").orElseThrow();
        Demand demand = new Demand(name -> true, false, 1, Monitor.NONE);
        List<Run> runs = new Random(1)
                .doubles(RUNS, 0.2, 2)
                .mapToObj(value -> new Run(study.scenario(Map.of(p, value)), study.options(), demand))
                .toList();
        StudyKind.Analysis analysis = new Simulate().prepare(study);
        assertThat(analysis.together(runs.get(0)) > 1).isEqualTo(!text.contains("delay"));
        List<Result> together = analysis.performAll(runs);
        for (int at = 0; at < RUNS; at += 3) {
            assertThat(written(together.get(at))).isEqualTo(written(analysis.perform(runs.get(at))));
        }
    }

    private static String written(Result result) throws IOException {
        StringBuilder text = new StringBuilder(result.notes() + " " + result.diagnostics());
        for (Table table : result.tables()) {
            Csv.write(table, text);
        }
        return text.toString();
    }
}
