package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The examples are tidy, free of warnings, and meet their published values. */
class ExamplesTest {
    @TestFactory
    Stream<DynamicTest> everyExampleHolds() throws IOException {
        return Session.files("examples", ".atoll").stream()
                .map(file ->
                        DynamicTest.dynamicTest(Session.ROOT.relativize(file).toString(), () -> {
                            assertThat(Session.of("check", file).err()).isEmpty();
                            assertThat(Session.of("fmt", file, "--check").out()).isEmpty();
                            if (!file.toString().contains("benchmarks")) {
                                Session tested = Session.of("test", file);
                                assertThat(tested.status()).as(tested.err()).isZero();
                            }
                        }));
    }
}
