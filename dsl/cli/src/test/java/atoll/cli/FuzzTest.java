package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick, seeded round of the fuzzer. For a long one, set atoll.fuzz.cases and atoll.fuzz.seed, and ATOLL_TRACE=1. */
class FuzzTest {
    private static final int CASES = Integer.getInteger("atoll.fuzz.cases", 40);
    private static final long FIRST_SEED = Long.getLong("atoll.fuzz.seed", 0);
    private static final Duration HANG = Duration.ofMinutes(2);

    private static Fuzzer fuzzer;

    @BeforeAll
    static void gatherValidFiles(@TempDir Path folder) throws IOException {
        fuzzer = new Fuzzer(folder);
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedFileGivesAResultOrADiagnostic(Fuzzer.Target target) {
        int accepted = 0;
        for (int count = 0; count < CASES; count++) {
            long seed = FIRST_SEED + count;
            try {
                accepted += assertTimeoutPreemptively(HANG, () -> fuzzer.attempt(target, seed)) ? 1 : 0;
            } catch (AssertionError fault) {
                throw new AssertionError(target + " with the seed " + seed, fault);
            }
        }
        assertThat(accepted).as("cases that got past the checks").isBetween(1, CASES - 1);
    }

    /** What long rounds have found. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ensemble FILE --until 1 --runs 2  | web W { producer algae { biomass = 10  pb = 5 } }
            ensemble FILE --until 5e-324 --runs 2 | model M { compartment n = 9  flow f: n -> at n }
            simulate FILE | model M { series s from "s.csv" hold  compartment x = 0  x' = s }
            balance FILE --plot FILE.svg | web W { producer a { biomass = 5e-324  pb = 5 }  producer b { biomass = 10  pb = 5 } }
            export FILE --to r --until 1e9 | model M { compartment x = 1  compartment y = 0  x' = y  y' = -x }
            sensitivity FILE --of x --from -1e308 --at 1e308 | model M { compartment x = 0  parameter p = 1  x' = p * (time < 3) }
            simulate FILE | model M { compartment x = 0  x' = if time < 1e308 then floor(time / 3) else 0 }
            check FILE | web W { producer algae { biomass = 10 [tons_of]  pb = 5 } }
            """)
    void anOddModelIsNoFailureOfAtoll(String command, String model, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("s.csv"), "time,s\n0,1\n10,2\n30,1\n");
        Path file = Files.writeString(folder.resolve("m.atoll"), model);
        Object[] words = Stream.of(command.split(" "))
                .map(word -> word.replace("FILE", file.toString()))
                .toArray();
        Session session = assertTimeoutPreemptively(HANG, () -> Session.of(words));
        assertThat(session.status()).as(session.err()).isLessThan(Main.WRONG_USAGE);
        assertThat(session.codes()).doesNotContain(Crashes.INTERNAL.id());
    }
}
