package atoll.explanation;

import atoll.diagnostic.Code;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the sections of {@code docs/diagnostics}, which the build puts beside this class. */
public final class Explanations {
    /** The pages, by the first digit of their codes. */
    public static final List<String> PAGES = List.of(
            "1-syntax",
            "2-names",
            "3-units",
            "4-studies",
            "4-sweeps",
            "4-cluster",
            "5-simulation",
            "6-analysis",
            "6-fitting",
            "7-webs",
            "8-chance",
            "9-files",
            "9-data",
            "9-exchange",
            "9-export");

    private static final Pattern HEADING = Pattern.compile("^## ([EW]\\d{3}) (.*)$", Pattern.MULTILINE);

    private Explanations() {}

    /** A code's section, in Markdown. */
    public record Explanation(Code code, String title, String body) {
        /** The section for a terminal: its examples are headed and indented. */
        public String plain() {
            StringBuilder text = new StringBuilder(code + ": " + title + "\n\n");
            boolean inExample = false;
            int examples = 0;
            for (String line : body.lines().toList()) {
                if (line.startsWith("```")) {
                    inExample = !inExample;
                    text.append(
                            !inExample ? "" : examples++ == 0 || line.endsWith("wrong") ? "Wrong:\n\n" : "Right:\n\n");
                } else {
                    text.append(inExample && !line.isEmpty() ? "    " : "")
                            .append(line)
                            .append('\n');
                }
            }
            return text.toString();
        }
    }

    public static List<Explanation> all() {
        return PAGES.stream().flatMap(page -> sections(page).stream()).toList();
    }

    /** The section of a code, however its letter is written, or without it. */
    public static Optional<Explanation> of(String code) {
        String wanted = code.strip().toUpperCase(Locale.ROOT);
        return all().stream()
                .filter(each -> each.code().id().equals(wanted)
                        || each.code().id().substring(1).equals(wanted))
                .findFirst();
    }

    private static List<Explanation> sections(String page) {
        try (InputStream stream = Explanations.class.getResourceAsStream(page + ".md")) {
            String text = stream == null ? "" : new String(stream.readAllBytes(), StandardCharsets.UTF_8);
            return HEADING.matcher(text)
                    .results()
                    .map(heading -> {
                        int next = text.indexOf("\n## ", heading.end());
                        return new Explanation(
                                new Code(heading.group(1)),
                                heading.group(2),
                                text.substring(heading.end(), next < 0 ? text.length() : next)
                                        .strip());
                    })
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
