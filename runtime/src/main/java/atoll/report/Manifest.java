package atoll.report;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The files that Atoll wrote in a results folder, with their checksums, so that a later run can tell its own leftovers
 * from what a user put there or changed. The list is a line in the report's head, so the folder needs no further file.
 */
final class Manifest {
    private static final String OPENING = "<meta name=\"atoll-files\" content=\"";
    private static final int HEAD_LINES = 12;

    /** Only such names as {@link FileNames} gives, so that no edited report can point outside the folder. */
    private static final Pattern ENTRY = Pattern.compile("(?<=[\"/])([\\p{L}\\p{N}_ -]+\\.(?:csv|svg)):(\\p{XDigit}+)");

    private final Path folder;
    private final Map<String, String> sums = new TreeMap<>();
    private final List<Path> leftovers = new ArrayList<>();

    /** Takes the files just written, and the report that is about to be replaced. */
    Manifest(Path report, List<Path> written) {
        folder = report.resolveSibling("");
        written.forEach(file -> sum(file).ifPresent(sum -> sums.put(String.valueOf(file.getFileName()), sum)));
        ENTRY.matcher(line(report)).results().forEach(entry -> {
            String name = entry.group(1);
            // Where case is ignored, a name in another case is the file that was just written.
            if (sums.keySet().stream().noneMatch(name::equalsIgnoreCase)
                    && sum(folder.resolve(name)).equals(Optional.of(entry.group(2)))) {
                sums.put(name, entry.group(2));
                leftovers.add(folder.resolve(name));
            }
        });
    }

    /** The files of earlier runs that this one did not give, and that nobody has changed. */
    List<Path> leftovers() {
        return List.copyOf(leftovers);
    }

    /** Removes the leftovers that it can, and gives those. */
    List<Path> prune() {
        List<Path> removed =
                leftovers.stream().filter(file -> file.toFile().delete()).toList();
        leftovers.removeAll(removed);
        removed.forEach(file -> sums.remove(String.valueOf(file.getFileName())));
        return removed;
    }

    /** A report with the list in it. */
    String into(String page) {
        int title = page.indexOf("<title>");
        return page.substring(0, title)
                + sums.entrySet().stream()
                        .map(file -> file.getKey() + ":" + file.getValue())
                        .collect(joining("/", OPENING, "\">\n"))
                + page.substring(title);
    }

    private static String line(Path report) {
        if (!Files.isRegularFile(report)) {
            return "";
        }
        try (BufferedReader reader = Files.newBufferedReader(report)) {
            return reader.lines()
                    .limit(HEAD_LINES)
                    .filter(line -> line.contains(OPENING))
                    .findFirst()
                    .orElse("");
        } catch (IOException | UncheckedIOException unreadable) {
            return "";
        }
    }

    private static Optional<String> sum(Path file) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        CRC32 sum = new CRC32();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
            in.transferTo(OutputStream.nullOutputStream());
            return Optional.of(Long.toHexString(sum.getValue()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
