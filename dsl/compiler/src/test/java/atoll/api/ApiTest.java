package atoll.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ApiTest {
    private static final String DECAY = """
            model Decay { time in [day]  compartment x = 8 [kg]  parameter k = 1 [1/day] in 0 .. 2  x' = -k * x }
            study half: simulate Decay(k = ln(2)) { until = 3  every = 1 }
            """;

    @Test
    void runsAStudyOfTheFileWithChanges() {
        StudyPlan half = ModelFile.parse(DECAY).study("half");
        assertThat(half.set("x", 16).option("until", 2).run().table().numbers("x"))
                .containsExactly(new double[] {16, 8, 4}, within(1e-6));
        assertThat(half.run().table().numbers("x")).containsExactly(new double[] {8, 4, 2, 1}, within(1e-6));
    }

    @Test
    void sweepsANewStudy() {
        Results results = ModelFile.parse(DECAY)
                .study("simulate", "Decay")
                .sweep("k", 0, 3)
                .option("until", "24 [hour]")
                .option("every", 1)
                .run();
        assertThat(results.table().columns()).containsExactly("k", "time", "x");
        assertThat(results.table().unit("k")).isEqualTo("1/day");
        assertThat(results.table().numbers("x"))
                .containsExactly(new double[] {8, 8, 8, 8 * Math.exp(-3)}, within(1e-6));
        assertThat(results.warnings()).extracting(Message::code).containsExactly("W407");
    }

    @Test
    void mistakesAreMessagesWithPlaces() {
        assertThatThrownBy(() -> ModelFile.parse("model M {\n  output o = q }"))
                .isInstanceOfSatisfying(AtollException.class, failure -> assertThat(failure.messages())
                        .extracting(Message::code, Message::line, Message::column)
                        .containsExactly(org.assertj.core.api.Assertions.tuple("E201", 2, 14)));
        assertThatThrownBy(
                        () -> ModelFile.parse(DECAY).study("half").set("kk", 1).run())
                .hasMessageContaining("Did you mean 'k'?");
    }

    @Test
    void aFailedRunKeepsItsRows() {
        StudyPlan plan = ModelFile.parse("model M { compartment x = 1  x' = x^2 }")
                .study("simulate", "M")
                .option("until", 2)
                .option("every", 0.5);
        assertThatThrownBy(plan::run).isInstanceOfSatisfying(AtollException.class, failure -> assertThat(
                        failure.partialResults().orElseThrow().table().numbers("x")[1])
                .isCloseTo(2, within(1e-6)));
    }
}
