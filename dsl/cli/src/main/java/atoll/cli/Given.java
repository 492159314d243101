package atoll.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.ParseResult;

/** What was typed after a command. */
record Given(ParseResult parsed) {
    private static final int MOST_THREADS = 1024;

    List<String> words() {
        return parsed.matchedPositionalValue(0, List.of());
    }

    boolean has(String flag) {
        return parsed.hasMatchedOption(flag);
    }

    String value(String flag, String otherwise) {
        return parsed.matchedOptionValue(flag, otherwise);
    }

    List<String> repeated(String flag) {
        return parsed.matchedOptionValue(flag, List.of());
    }

    /** One of some words; the first by default. */
    String choice(String flag, String... choices) {
        String value = value(flag, choices[0]);
        if (!List.of(choices).contains(value)) {
            throw WrongUsage.unknown(flag.substring(2), value, List.of(choices));
        }
        return value;
    }

    int threads() {
        String value = value("--threads", Integer.toString(Runtime.getRuntime().availableProcessors()));
        if (!value.matches("[1-9]\\d{0,3}") || Integer.parseInt(value) > MOST_THREADS) {
            throw new WrongUsage("--threads needs a whole number from 1 to " + MOST_THREADS + ", not '" + value + "'.");
        }
        return Integer.parseInt(value);
    }

    static Path path(String typed) {
        try {
            return Path.of(typed);
        } catch (InvalidPathException invalid) {
            throw new WrongUsage("'" + typed + "' is not a possible name for a file.");
        }
    }
}
