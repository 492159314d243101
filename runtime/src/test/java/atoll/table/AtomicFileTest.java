package atoll.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFullDiskLeavesTheOldFileAndNothingElse() {
        Path file = folder.resolve("new/a.csv");
        AtomicFile.writeText(file, out -> out.write("old"));
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("E902");
        assertThat(file).hasContent("old");
        assertThat(file.getParent().toFile().list()).containsExactly("a.csv");
    }

    @Test
    void onlyOneOfTwoWritersMakesANewFile() {
        for (int round = 0; round < 200; round++) {
            Path file = folder.resolve(round + ".txt");
            List<String> made = Stream.of("a", "b")
                    .map(text -> CompletableFuture.supplyAsync(
                                    () -> {
                                        AtomicFile.create(Map.of(file, text), "");
                                        return text;
                                    },
                                    work -> new Thread(work).start())
                            .exceptionally(Throwable::getMessage))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .filter(outcome -> !outcome.contains("E914"))
                    .toList();
            assertThat(made).hasSize(1);
            assertThat(file).hasContent(made.get(0));
        }
        assertThat(folder.toFile().list()).hasSize(200);
    }

    @Test
    void aFileInTheWayIsExplained() throws IOException {
        Path file = Files.createFile(folder.resolve("results"));
        assertThatThrownBy(() -> AtomicFile.writeText(file.resolve("a.csv"), out -> out.write("x")))
                .hasMessageContainingAll("E901", "a file, not a folder");
    }

    @Test
    void endingTheProcessLeavesNoFile() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process child = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Stalled.class.getName(), folder + "/a.csv")
                .start();
        assertThat(child.getInputStream().read()).isEqualTo('!');
        assertThat(folder).isNotEmptyDirectory();
        child.destroy();
        child.waitFor();
        assertThat(folder).isEmptyDirectory();
    }

    /** Begins a file, says so, and never finishes. */
    static final class Stalled {
        public static void main(String[] arguments) {
            AtomicFile.write(Path.of(arguments[0]), out -> {
                System.out.println("!");
                new Semaphore(0).acquireUninterruptibly();
            });
        }
    }
}
