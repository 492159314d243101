package atoll.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarTest {
    private static Set<String> classes(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/"))
                    .collect(Collectors.toSet());
        }
    }

    /** Spark's copy would win under spark-submit and in executors, and another release might give other numbers. */
    @Test
    void sparkHasNoClassThatTheJarHas() throws IOException {
        Set<String> own = classes(Processes.JAR);
        try (Stream<Path> listed = Files.list(Processes.HOME.resolve("jars"))) {
            List<Path> jars = listed.toList();
            assertThat(jars).anyMatch(jar -> jar.toString().contains("commons-math3"));
            for (Path jar : jars) {
                assertThat(classes(jar).stream().filter(own::contains))
                        .as("%s", jar)
                        .isEmpty();
            }
        }
    }

    @Test
    void theOrdinaryJarHasNothingOfSpark() throws IOException {
        assertThat(classes(Processes.ROOT.resolve("dsl/cli/target/atoll.jar")))
                .contains("atoll/cli/Main.class")
                .noneMatch(name -> name.contains("/spark/") || name.startsWith("scala/"));
    }
}
