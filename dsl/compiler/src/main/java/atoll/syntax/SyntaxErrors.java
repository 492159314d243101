package atoll.syntax;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.model.Typing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Words a syntax error. The usual slips are recognised and named. For the rest, what was expected is found by asking
 * the parser which tokens it would have taken, so that it cannot drift from the grammar.
 */
final class SyntaxErrors {
    private static final List<String> SIGNS = List.of(
            "=", ":", "{", "(", "->", "eats", "at", "every", "when", "by", "in", "..", "then", "else", "to", "extends",
            ",", ")", "]");

    private static final Map<String, String> FORMS = Map.ofEntries(
            Map.entry("model", "model Reef { … }"),
            Map.entry("web", "web Bay { … }"),
            Map.entry("consumer", "consumer cod \"label\" { biomass = 2  pb = 0.5  qb = 3  eats sprat 100% }"),
            Map.entry("producer", "producer algae \"label\" { biomass = 6  pb = 100 }"),
            Map.entry("detritus", "detritus debris \"label\" { biomass = 50 }"),
            Map.entry("fleet", "fleet trawlers \"label\" { lands cod 0.4, sprat 0.6 }"),
            Map.entry("stages", "stages cod { k = 0.2 [1/year]  ages young 0 [month], adults 24 [month] }"),
            Map.entry("eats", "eats sprat 80%, zooplankton 20%"),
            Map.entry("lands", "lands cod 0.4 [t/km^2/year], sprat 0.6 [t/km^2/year]"),
            Map.entry("discards", "discards cod 0.1 [t/km^2/year]"),
            Map.entry("fate", "fate debris 40%, mud 60%"),
            Map.entry("ages", "ages young 0 [month], adults 24 [month]"),
            Map.entry("import", "import \"other.atoll\""),
            Map.entry("unit", "unit species"),
            Map.entry("time", "time in [day]"),
            Map.entry("compartment", "compartment prey = 0.5 [kg/m^2] in 0 .. 2 \"label\""),
            Map.entry("parameter", "parameter r = 0.8 [1/day] in 0.4 .. 1.5 \"label\""),
            Map.entry("series", "series sst [degC] from \"sst.csv\" column \"SST\""),
            Map.entry("let", "let total = prey + predator"),
            Map.entry("rate", "rate a = 2 * r"),
            Map.entry("output", "output ratio = predator / prey"),
            Map.entry("response", "response feeding(x) = b * x / (h + x)"),
            Map.entry("function", "function square(x) = x^2"),
            Map.entry(
                    "flow",
                    "flow death: prey -> at d * prey, or flow predation: predator eats prey by f(prey) efficiency c"),
            Map.entry("event", "event cull at 5 { prey = prey / 2 }, with 'at', 'every' or 'when'"),
            Map.entry("index", "index patch = north, south, or index patch = 1 .. 10"),
            Map.entry("remove", "remove r, cover"),
            Map.entry("study", "study name: simulate Reef(r = 0.9) for K in 1 .. 2 step 0.5 { until = 100 }"),
            Map.entry("expect", "expect time = 10, prey = 0.4 ± 0.01"));

    private SyntaxErrors() {}

    static Diagnostic explain(Stumble stumble) {
        // A stray name is read as the start of the next statement, and the parser only stops at what follows it.
        Stumble blamed = stumble.place() > 1
                        && stumble.back().couldEnd()
                        && !stumble.couldEnd()
                        && stumble.token(-1).kind() == Token.Kind.NAME
                ? stumble.back()
                : stumble;
        return ForeignSigns.explain(blamed)
                .or(() -> decimalComma(blamed))
                .or(() -> inGroup(stumble))
                .or(() -> misplaced(blamed))
                .or(() -> badStart(blamed))
                .or(() -> badWord(blamed))
                .or(() -> slip(blamed))
                .or(() -> brackets(blamed))
                .orElseGet(() -> expected(blamed));
    }

    private static Optional<Diagnostic> decimalComma(Stumble stumble) {
        Token before = stumble.token(-1);
        Token after = stumble.token(1);
        boolean tight = stumble.token(0).is(",") && before.end() + 1 == after.offset();
        if (!tight || before.kind() != Token.Kind.NUMBER || after.kind() != Token.Kind.NUMBER) {
            return Optional.empty();
        }
        return Optional.of(Commas.decimal(stumble.source(), before.offset(), after.end()));
    }

    /** In a group a comma may end an item, and any two words may start a list, so the parser stops one token late. */
    private static Optional<Diagnostic> inGroup(Stumble stumble) {
        if (!stumble.inPart() || stumble.token(0).kind() != Token.Kind.NUMBER || stumble.place() < 2) {
            return Optional.empty();
        }
        Token before = stumble.token(-1);
        Token last = stumble.token(-2);
        if (before.isWord()
                && stumble.statement().stream()
                        .limit(stumble.place())
                        .anyMatch(token -> token.is("eats", "lands", "discards", "fate", "ages"))
                && (last.is("%", "]") || last.kind() == Token.Kind.NUMBER)) {
            Span gap = stumble.source().span(last.end(), 0);
            return unexpected(
                            stumble,
                            -1,
                            "Expected ',' before '" + before.text() + "'.",
                            "Put a comma between the items of a list.")
                    .map(found -> found.withFix(Fix.replace("Add the comma", gap, ",")));
        }
        return decimalComma(stumble.back());
    }

    /** A block that is never closed, or a declaration outside any model. */
    private static Optional<Diagnostic> misplaced(Stumble stumble) {
        String keyword = Stumble.keyword(stumble.statement());
        boolean atStart = stumble.isInFile() && stumble.place() <= 1;
        boolean member = Statements.MEMBER_KEYWORDS.contains(keyword);
        boolean outer = Statements.FILE_KEYWORDS.contains(keyword) && !member;
        boolean nested = stumble.inPart()
                && Statements.PART_KEYWORDS.contains(keyword)
                && (stumble.token(0).is("{") || stumble.token(-1).kind() == Token.Kind.TEXT);
        if (nested
                || (atStart
                        && !stumble.blocks().isEmpty()
                        && (stumble.statement().isEmpty()
                                || outer
                                || (member && stumble.block().equals("event"))))) {
            List<Token> heading = stumble.blocks().get(stumble.blocks().size() - 1);
            String before = stumble.statement().isEmpty()
                    ? "at the end of the file"
                    : "before the '" + keyword + "' on line "
                            + stumble.source()
                                    .lineAt(stumble.token(-stumble.place()).offset());
            return Optional.of(new Diagnostic(
                    SyntaxCodes.UNCLOSED,
                    heading.get(heading.size() - 1).span(stumble.source()),
                    "This " + stumble.block() + "'s '{' is never closed: expected '}' " + before + ".",
                    "Add the missing '}'."));
        }
        String holder = Statements.PART_KEYWORDS.contains(keyword) ? "web" : "model";
        boolean equation =
                stumble.statement().size() > 1 && stumble.statement().get(1).isPrime();
        if (atStart && !stumble.inModel() && (equation || (member && !keyword.equals("function")))) {
            return unexpected(
                    stumble,
                    -stumble.place(),
                    (equation ? "An equation" : "'" + keyword + "'") + " belongs inside a " + holder + ".",
                    "Put it between the braces of: " + holder + " Name { … }");
        }
        return Optional.empty();
    }

    private static Optional<Diagnostic> badStart(Stumble stumble) {
        if (!stumble.isInFile() || stumble.place() > 1 || stumble.statement().isEmpty()) {
            return Optional.empty();
        }
        Token first = stumble.statement().get(0);
        boolean inModel = stumble.inModel();
        List<String> keywords = inModel
                ? Statements.MEMBER_KEYWORDS
                : stumble.blocks().isEmpty() ? Statements.FILE_KEYWORDS : List.of();
        if (first.is("}")) {
            return unexpected(stumble, 0, "This '}' closes nothing.", "Remove it, or add the '{' that it belongs to.");
        }
        if (keywords.isEmpty() || keywords.contains(first.text()) || Typing.RESERVED.contains(first.text())) {
            return Optional.empty();
        }
        Span span = first.span(stumble.source());
        if (inModel
                && stumble.token(0).is("/")
                && first.text().startsWith("d")
                && stumble.token(1).is("dt")) {
            String equation = first.text().substring(1) + "'";
            Span whole = stumble.source().span(first.offset(), stumble.token(1).end() - first.offset());
            return Optional.of(new Diagnostic(
                            SyntaxCodes.UNEXPECTED,
                            whole,
                            "A rate of change is written with a prime.",
                            "Write " + equation + " = …")
                    .withFix(Fix.replace("Write " + equation, whole, equation)));
        }
        if (inModel && stumble.place() == 1 && stumble.token(0).is("=", "<")) {
            String name = first.text();
            return Optional.of(new Diagnostic(
                            SyntaxCodes.UNEXPECTED,
                            span,
                            "Expected a keyword before '" + name + "' that says what it is.",
                            "Write 'parameter " + name
                                    + " = …', or 'compartment', 'let' or 'output'. An equation is written " + name
                                    + "' = …")
                    .withFix(Fix.replace("Make it a parameter", span, "parameter " + name)));
        }
        return Optional.of(Suggestions.unknown(
                SyntaxCodes.UNEXPECTED,
                span,
                first.text(),
                keywords,
                "Expected a declaration, but found '" + first.text() + "'.",
                "A line here starts with " + Words.quoted(keywords, "or")
                        + (inModel ? ", or is an equation such as x' = r * x." : ".")));
    }

    private static Optional<Diagnostic> badWord(Stumble stumble) {
        Token token = stumble.token(0);
        Token before = stumble.token(-1);
        Span span = token.span(stumble.source());
        if (before.kind() == Token.Kind.NUMBER && (token.kind() == Token.Kind.NUMBER || token.is("."))) {
            Span whole = stumble.source().span(before.offset(), token.end() - before.offset());
            if (token.is(".") || token.text().matches("\\d{3}.*|\\..*")) {
                return Optional.of(
                        new Diagnostic(
                                SyntaxCodes.BAD_NUMBER,
                                whole,
                                "'" + stumble.source().text(whole) + "' is not a number.",
                                "Write a number with no spaces or thousands marks, and with a digit after any decimal point: 1000, 1.0 or 1e3."));
            }
        }
        if (stumble.place() == 2
                && before.isWord()
                && token.isWord()
                && stumble.token(1).is("=", ":")) {
            return unexpected(
                    stumble,
                    0,
                    "Expected '" + stumble.token(1).text() + "' after '" + before.text()
                            + "': a name cannot have a space in it.",
                    "Write " + before.text() + "_" + token.text() + ", or put it in backticks: `" + before.text() + " "
                            + token.text() + "`.");
        }
        if (Typing.RESERVED.contains(token.text())
                && stumble.accepts("x")
                && !stumble.accepts("1")
                && (stumble.token(1).is("=", ":", "(") || stumble.token(1).isPrime())) {
            return Optional.of(new Diagnostic(
                            SyntaxCodes.RESERVED_WORD,
                            span,
                            "'" + token.text() + "' is a word of the language, so it cannot be a plain name.",
                            "Choose another name, or put it in backticks: `" + token.text() + "`.")
                    .withFix(Fix.replace("Put it in backticks", span, "`" + token.text() + "`")));
        }
        return Optional.empty();
    }

    private static Optional<Diagnostic> slip(Stumble stumble) {
        Token token = stumble.token(0);
        Token before = stumble.token(-1);
        Span span = token.span(stumble.source());
        if (token.is("=") && stumble.accepts("==") && !stumble.couldEnd()) {
            return unexpected(stumble, 0, "Expected '==' to compare two values, but found '='.", "Write '=='.")
                    .map(found -> found.withFix(Fix.replace("Write '=='", span, "==")));
        }
        if (token.is("for") && stumble.accepts(", x in x")) {
            return unexpected(
                    stumble,
                    0,
                    "Expected ',' before a further index, but found a second 'for'.",
                    "Write it as in: for i in patch, j in patch");
        }
        if (token.is("if") && stumble.accepts("1")) {
            return unexpected(
                    stumble, 0, "An 'if' inside a calculation needs brackets.", "Write (if … then … else …).");
        }
        if (token.is("[") && stumble.accepts("*")) {
            return unexpected(
                    stumble,
                    0,
                    "A unit can only follow a number, or a formula in brackets, once.",
                    "Write it as in 0.5 [kg/m^2], or (2 * exp(1)) [kg/m^2].");
        }
        boolean operand = token.kind() == Token.Kind.NAME || token.kind() == Token.Kind.NUMBER || token.is("(", "time");
        if (operand && stumble.accepts("* 1") && keywordMeant(stumble).isEmpty()) {
            boolean unit = before.kind() == Token.Kind.NUMBER && token.kind() == Token.Kind.NAME;
            String advice = "To multiply, write " + before.text() + " * " + token.text() + (token.is("(") ? "…)" : "")
                    + "."
                    + (unit ? " A unit goes in square brackets: " + before.text() + " [" + token.text() + "]." : "");
            String wanted = Words.list(
                    Stream.concat(
                                    Stream.of("an operator such as '*'"),
                                    signs(stumble).stream()
                                            .filter(sign -> !stumble.couldEnd())
                                            .map(sign -> "'" + sign + "'"))
                            .toList(),
                    "or");
            return unexpected(
                    stumble,
                    0,
                    "Expected " + wanted + " between '" + before.text() + "' and '" + token.text() + "'.",
                    advice);
        }
        return Optional.empty();
    }

    private static Optional<Diagnostic> brackets(Stumble stumble) {
        Token token = stumble.token(0);
        Optional<Token> open = stumble.openBracket();
        String closer = open.filter(bracket -> bracket.is("(")).isPresent() ? ")" : "]";
        if (open.isPresent()
                && (stumble.endsTooSoon() || token.is("{") || token.kind() == Token.Kind.TEXT)
                && stumble.accepts(closer)) {
            return Optional.of(new Diagnostic(
                    SyntaxCodes.UNCLOSED,
                    open.get().span(stumble.source()),
                    "This '" + open.get().text() + "' is never closed: expected '" + closer + "'.",
                    "Add the missing '" + closer + "'."));
        }
        if (open.isEmpty() && token.is(")", "]") && stumble.couldEnd()) {
            return unexpected(
                    stumble,
                    0,
                    "This '" + token.text() + "' closes nothing.",
                    "Remove it, or add the bracket that it belongs to.");
        }
        return Optional.empty();
    }

    private static Optional<String> keywordMeant(Stumble stumble) {
        Token token = stumble.token(0);
        List<String> clauses = List.of(
                "extends",
                "eats",
                "efficiency",
                "waste",
                "every",
                "when",
                "until",
                "from",
                "step",
                "then",
                "else",
                "after",
                "priority",
                "initially",
                "sustained",
                "planned");
        return token.kind() != Token.Kind.NAME || token.text().length() < 3
                ? Optional.empty()
                : Misspelling.nearest(token.text(), clauses).filter(stumble::accepts);
    }

    private static List<String> signs(Stumble stumble) {
        boolean names = stumble.accepts("x") && !stumble.couldEnd();
        boolean afterValue = stumble.accepts("* 1");
        return SIGNS.stream()
                .filter(sign -> !(names && Character.isLetter(sign.charAt(0)) && !Typing.RESERVED.contains(sign)))
                .filter(sign -> !(sign.equals("(") && (afterValue || stumble.accepts("1"))))
                .filter(stumble::accepts)
                .toList();
    }

    private static Diagnostic expected(Stumble stumble) {
        List<String> wanted = new ArrayList<>();
        if (stumble.couldEnd() && stumble.place() > 0) {
            wanted.add("the end of the line");
        } else {
            boolean inUnit = stumble.token(-1).is("[") && stumble.token(-2).kind() == Token.Kind.NUMBER;
            if (stumble.accepts("x")) {
                wanted.add(inUnit ? "a unit" : stumble.accepts("- 1") ? "a value" : "a name");
            } else if (stumble.accepts("1") || stumble.accepts("\"text\"")) {
                wanted.add(stumble.accepts("1") ? "a number" : "text in quotes");
            }
            if (stumble.accepts("[ x ]")
                    && !stumble.accepts("* 1")
                    && stumble.token(-1).is("in")) {
                wanted.add("a unit in square brackets");
            }
            signs(stumble).forEach(sign -> wanted.add("'" + sign + "'"));
            if (wanted.isEmpty() && stumble.accepts("from \"text\"")) {
                wanted.add("'from' and a file's name");
            }
            if (wanted.isEmpty() && stumble.accepts("'")) {
                wanted.add("a prime (')");
            }
        }
        Token token = stumble.token(0);
        Span span = token.span(stumble.source());
        String after =
                stumble.place() == 0 ? "" : " after '" + stumble.token(-1).text() + "'";
        String found = stumble.endsTooSoon() ? ", but the line ends" : ", but found '" + token.text() + "'";
        String message =
                "Expected " + (wanted.isEmpty() ? "something else" : Words.list(wanted, "or")) + after + found + ".";
        return Suggestions.unknown(
                SyntaxCodes.UNEXPECTED,
                span,
                token.text(),
                keywordMeant(stumble).stream().toList(),
                message,
                form(stumble));
    }

    private static String form(Stumble stumble) {
        String usual =
                switch (stumble.isInFile() ? stumble.block() : stumble.rule()) {
                    case "model", "web" -> "x' = r * x";
                    case "consumer", "producer", "detritus", "fleet", "stages" ->
                        "pb = 0.5 [1/year], or a list such as: eats sprat 80%, krill 20%";
                    case "event", "Setting", "Change" -> "prey = 0.5";
                    case "SweepSpec" -> "r in 0.7 .. 1 step 0.01, or r in (1, 2, 5)";
                    case "study", "OptionSpec" -> "until = 100 [year]";
                    default -> "model Reef { … }";
                };
        return "It is written like this: "
                + (stumble.isInFile() ? FORMS.getOrDefault(Stumble.keyword(stumble.statement()), usual) : usual);
    }

    private static Optional<Diagnostic> unexpected(Stumble stumble, int ahead, String message, String advice) {
        return Optional.of(
                new Diagnostic(SyntaxCodes.UNEXPECTED, stumble.token(ahead).span(stumble.source()), message, advice));
    }
}
