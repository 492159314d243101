package atoll.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages valid files. Most changes put like for like, so that the result gets past the parser. */
record Mutations(Random random) {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("\\b\\p{L}\\w*");
    private static final Pattern SIGN = Pattern.compile("->|\\.\\.|[<>=!]=|[-+*/^<>=,]");
    private static final Pattern LINE = Pattern.compile("(?m)^.*\\S.*\\n");
    private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]|\\{[^{}]*}");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"\\n]*\"|'[^'\\n]*'");
    private static final Pattern VALUE = Pattern.compile("(?<== |at |by |when )[^={}\\n\"]+?(?=  |\\n| }| \")");
    private static final Pattern OPERAND = Pattern.compile("(?<=[-+*/] |\\()[\\w.]+(?=[ ),\\n])");
    private static final Pattern ELEMENT = Pattern.compile("<[\\w:]+[^<>]*/>|<([\\w:]+)[^<>]*>[^<]*</\\1>");
    private static final Pattern BRANCH = Pattern.compile("(?s)<([\\w:]+)[^<>]*(?<!/)>(?=\\s*<)[^&]{0,400}?</\\1>");
    private static final Pattern ATTRIBUTE = Pattern.compile(" [\\w:]+=(\"[^\"]*\"|'[^']*')");
    private static final Pattern CELL = Pattern.compile("(?m)(?<=^|[,>])[^,<>\\n]*(?=$|[,<])");

    private static final List<String> NUMBERS = List.of(
            "0 0 -1 1 2 0.5 -0.5 1e-9 1e9 1e-300 1e300 1e308 -1e308 5e-324 1e999 2147483647 2147483648 1e19 1000"
                    .split(" "));
    private static final List<String> ODD = List.of(
            "",
            " ",
            "\"",
            "`",
            "\\",
            "/*",
            "*/",
            "//",
            "\n",
            "\r",
            "\0",
            "é",
            "\uD83D\uDC1F",
            "\u2028",
            "%",
            "NA",
            "NaN",
            "INF",
            "inf",
            "undefined",
            "time",
            "true",
            "<b>&",
            "=1+1",
            "a.b",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "2020-02-30",
            "1,5");
    private static final List<String> WRAPPERS = List.of(
            "-(@)",
            "sqrt(@)",
            "log(@)",
            "exp(@)",
            "abs(@)",
            "floor(@)",
            "(@) / 0",
            "(@) * 0",
            "(@) * inf",
            "(@) ^ 0.5",
            "(@) * time",
            "(@) * undefined",
            "delay(@, 1)",
            "delay(@, 0)",
            "initial(@)",
            "rate_of(@)",
            "sum(@)",
            "max(@, 0)",
            "(@, @)",
            "(@ > 1)",
            "(if time > 1 then @ else 0)",
            "(@) .. (@)",
            "\"@\"");

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A model, which may borrow a line from another. */
    String model(String text, String other) {
        return repeatedly(text, now -> switch (random.nextInt(14)) {
            case 0, 1 -> swap(now, NAME, now);
            case 2 -> swap(now, SIGN, now);
            case 3 -> swap(now, BRACKETS, now);
            case 4 -> swap(now, VALUE, random.nextBoolean() ? now : other);
            case 5 -> change(now, LINE, line -> line + some(other, LINE));
            case 6, 7 -> change(now, VALUE, value -> pick(WRAPPERS).replace("@", value));
            case 8, 9 -> change(now, OPERAND, value -> pick(WRAPPERS).replace("@", value));
            case 10 -> change(now, NUMBER, number -> pick(NUMBERS));
            default -> any(now);
        });
    }

    String xml(String text, String other) {
        return repeatedly(text, now -> switch (random.nextInt(10)) {
            case 0, 1 -> swap(now, ELEMENT, random.nextBoolean() ? now : other);
            case 2 -> change(now, pick(List.of(ELEMENT, BRANCH, ATTRIBUTE)), part -> "");
            case 3 -> change(now, pick(List.of(ELEMENT, BRANCH)), part -> part + part);
            case 4, 5 -> swap(now, QUOTED, now);
            case 6 -> swap(now, BRANCH, random.nextBoolean() ? now : other);
            case 7 -> change(now, QUOTED, value -> '"' + pick(random.nextBoolean() ? ODD : NUMBERS) + '"');
            default -> any(now);
        });
    }

    String table(String text) {
        return repeatedly(text, now -> switch (random.nextInt(6)) {
            case 0, 1 -> swap(now, CELL, now);
            case 2 -> change(now, CELL, cell -> pick(ODD));
            case 3 -> change(now, CELL, cell -> pick(NUMBERS));
            default -> any(now);
        });
    }

    byte[] bytes(byte[] content) {
        byte[] changed =
                Arrays.copyOf(content, random.nextInt(4) == 0 ? random.nextInt(content.length) : content.length);
        for (int count = 1 + random.nextInt(3); count > 0 && changed.length > 0; count--) {
            changed[random.nextInt(changed.length)] = (byte) random.nextInt(256);
        }
        return changed;
    }

    private String any(String text) {
        int place = random.nextInt(text.length() + 1);
        return switch (random.nextInt(12)) {
            case 0, 1 -> change(text, LINE, line -> "");
            case 2 -> change(text, LINE, line -> line + line);
            case 3 -> change(text, LINE, line -> some(text, LINE) + line);
            case 4 -> text.substring(0, place) + pick(ODD) + text.substring(place);
            case 5 -> change(text, NAME, name -> pick(ODD));
            case 6 ->
                text.substring(0, place) + text.substring(Math.min(text.length(), place + (1 << random.nextInt(12))));
            default -> change(text, NUMBER, number -> pick(NUMBERS));
        };
    }

    private String repeatedly(String text, UnaryOperator<String> once) {
        String changed = once.apply(text);
        return random.nextInt(3) == 0 ? repeatedly(changed, once) : changed;
    }

    private String swap(String text, Pattern part, String donor) {
        return change(text, part, old -> some(donor, part));
    }

    private String some(String text, Pattern part) {
        List<MatchResult> found = part.matcher(text).results().toList();
        return found.isEmpty() ? "" : pick(found).group();
    }

    private String change(String text, Pattern part, UnaryOperator<String> how) {
        List<MatchResult> found = part.matcher(text).results().toList();
        if (found.isEmpty()) {
            return text;
        }
        MatchResult one = pick(found);
        return text.substring(0, one.start()) + how.apply(one.group()) + text.substring(one.end());
    }
}
