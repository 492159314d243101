package atoll.editing;

import static java.util.stream.Collectors.joining;

import atoll.catalogue.StudyKinds;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.UnitDecl;
import atoll.lowering.LoweredModel;
import atoll.measure.KnownUnits;
import atoll.model.Typing;
import atoll.scope.Builtin;
import atoll.scope.Entry;
import atoll.scope.WebField;
import atoll.study.DataOptions;
import atoll.study.Option;
import atoll.study.Spread;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.syntax.Statements;
import atoll.syntax.Token;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Offers what fits a place: the grammar says which kinds of thing, and the model says which ones there are. */
final class Completer {
    private static final Set<String> STATEMENT_RULES = Set.of(
            "ImportDecl.import",
            "UnitDecl.unit",
            "ModelDecl.model",
            "ModelDecl.web",
            "StudyDecl.study",
            "Removal.remove",
            "ExpectSpec.expect",
            "TimeDecl.time");

    private final Place place;
    private final Document document;
    private final @Nullable LoweredModel model;
    private final String typed;
    private final Map<String, Completion> found = new LinkedHashMap<>();

    private Completer(Place place, Document original, Document document) {
        this.place = place;
        this.document = document;
        typed = Spelling.name(original.source().text(place.word())).toLowerCase(Locale.ROOT);
        String name = place.heading(0).equals("study")
                ? place.heading(4)
                : place.heading(0).equals("function") ? "" : place.heading(1);
        model = document.scope().find(ModelDecl.class, name).stream()
                .findFirst()
                .flatMap(document.compilation()::lowered)
                .orElse(null);
    }

    static List<Completion> at(Document document, int caret) {
        List<Completion> data = DataCompletions.at(document, caret);
        return !data.isEmpty()
                ? data
                : Place.of(document.scope().file(), caret)
                        .map(place -> new Completer(place, document, Repairs.readable(document, place)).offers())
                        .orElse(List.of());
    }

    private List<Completion> offers() {
        if (place.token(-1).equals(".")) {
            afterDot();
        } else if (partKind().isPresent() && insidePart(partKind().get())) {
            place.keywords().clear();
        } else if (place.statement().isEmpty()) {
            statementStart();
        } else if (place.token(-1).equals("override") && place.statement().size() == 1) {
            overrides();
        } else {
            inside();
        }
        List<Completion> offers = new ArrayList<>(found.values());
        offers.sort(Comparator.comparing(
                offer -> !offer.label().toLowerCase(Locale.ROOT).startsWith(typed)));
        return offers;
    }

    /** The kind of the group or fleet that the caret is in. */
    private Optional<Kind> partKind() {
        return place.blocks().stream()
                .skip(1)
                .flatMap(heading ->
                        heading.stream().filter(token -> !token.is("override")).limit(1))
                .map(Token::text)
                .filter(Statements.PART_KEYWORDS::contains)
                .map(Kind::of)
                .findFirst();
    }

    /** Offers a group's own words, and says whether nothing else fits. */
    private boolean insidePart(Kind kind) {
        if (place.statement().isEmpty()) {
            Trait.statable(kind)
                    .forEach(trait -> offer(trait.word(), "input", trait.help(), Role.PARAMETER, trait.word() + " = "));
            Listing.of(kind)
                    .forEach(list -> offer(
                            list.word() + (list.isDriver() ? " (by prey)" : ""),
                            "list",
                            list.help(),
                            Role.KEYWORD,
                            list.word() + " "));
            return true;
        }
        Listing listing = Listing.of(kind).stream()
                .filter(list -> list.word().equals(place.token(0)))
                .findFirst()
                .orElse(null);
        if (listing != null
                && (place.statement().size() == 1 || (place.token(-1).equals(",") && place.openBracket() < 0))) {
            values(entry -> entry.field() == null
                    && entry.declaration() instanceof PartDecl part
                    && listing.takes(Kind.of(part.getKeyword())));
            Stream.of(listing.outside())
                    .filter(word -> !word.isEmpty())
                    .forEach(word -> offer(word, "outside the web", "", Role.KEYWORD, word));
            return true;
        }
        if (place.allows("Primary.text") && !place.token(-1).equals("[")) {
            Trait.statable(kind)
                    .forEach(trait -> offer(trait.word(), "its own", trait.help(), Role.PARAMETER, trait.word()));
        }
        return false;
    }

    /** After a dot, the rest of each name that starts with what is typed before it. */
    private void afterDot() {
        String start = "";
        for (int back = -1; place.token(back).equals("."); back -= 2) {
            start = place.token(back - 1) + "." + start;
        }
        String prefix = start;
        entries().filter(entry -> entry.name().startsWith(prefix)).forEach(entry -> {
            String rest = entry.name().substring(prefix.length());
            WebField field = entry.field();
            offer(
                    rest,
                    entry.keyword(),
                    field == null ? entry.label() : field.help(),
                    Role.PARAMETER,
                    Typing.dotted(rest));
        });
    }

    private void statementStart() {
        boolean inWeb = place.heading(0).equals("web")
                || (model != null && model.variant().isWeb());
        if (place.allows("OptionSpec.name")) {
            Studies.options(place.heading(3))
                    .forEach(option ->
                            offer(option.name(), "option", Studies.help(option), Role.OPTION, option.name() + " = "));
        }
        Set<String> keywords =
                place.keywords().stream().map(Completer::word).collect(Collectors.toCollection(TreeSet::new));
        String last = document.scope().own(ModelDecl.class).stream()
                .map(each -> Typing.name(each.getName()))
                .reduce((first, second) -> second)
                .orElse("Model");
        Stream.concat(Templates.ALL.stream(), StudyKinds.all().stream().map(kind -> Templates.study(kind, last)))
                .filter(template -> inWeb || !Statements.PART_KEYWORDS.contains(template.keyword()))
                .filter(template -> keywords.contains(template.keyword()))
                .forEach(template -> offer(
                        template.label(),
                        template.text().replaceAll("\\$\\{([^}]*)}", "$1").replaceAll("\\s+", " "),
                        "",
                        Role.TEMPLATE,
                        template.text()));
        boolean inherits = model != null && model.variant().parent().isPresent();
        keywords.stream()
                .filter(keyword -> inWeb || !Statements.PART_KEYWORDS.contains(keyword))
                .filter(keyword -> inherits || !List.of("override", "remove").contains(keyword))
                .forEach(keyword -> offer(keyword, "", "", Role.KEYWORD, keyword + " "));
        if (place.allows("EquationDecl.name")) {
            entries()
                    .filter(entry -> !(entry.declaration() instanceof PartDecl))
                    .filter(entry -> entry.is("compartment"))
                    .forEach(entry -> offer(
                            entry.name() + "'", "equation", "", Role.COMPARTMENT, Typing.name(entry.name()) + "' = "));
        } else if (place.allows("Setting.target", "Change.target")) {
            values(Completer::isInput);
        }
    }

    private static String word(String keyword) {
        return keyword.substring(keyword.indexOf('.') + 1);
    }

    private Stream<Entry> entries() {
        return model == null ? Stream.empty() : model.variant().entries().stream();
    }

    private Stream<Entry> inherited() {
        return model == null
                ? Stream.empty()
                : model.variant().parent().stream().flatMap(parent -> parent.entries().stream());
    }

    private static boolean isInput(Entry entry) {
        return entry.is("compartment") || entry.is("parameter");
    }

    private void overrides() {
        inherited()
                .filter(entry -> entry.field() == null)
                .forEach(entry -> offer(
                        entry.name(),
                        Ast.keyword(entry.declaration()),
                        entry.label(),
                        Role.of(entry.declaration()),
                        entry.declaration() instanceof PartDecl part
                                ? part.getKeyword() + " " + Typing.name(entry.name()) + " { ${pb} = ${1} }"
                                : Ast.text(entry.declaration()).replaceFirst("^override ", "")));
        place.keywords().forEach(keyword -> offer(word(keyword), "", "", Role.KEYWORD, word(keyword) + " "));
    }

    private void inside() {
        int bracket = place.openBracket();
        boolean square = place.token(bracket).equals("[") && bracket > 0;
        if (place.allows("NamedUnitPower.name")) {
            document.scope().visible(UnitDecl.class).forEach(unit -> name(unit, "unit"));
            KnownUnits.spellings().stream()
                    .filter(unit -> KnownUnits.usual().contains(unit)
                            || (!typed.isEmpty()
                                    && KnownUnits.named(unit)
                                            .orElseThrow()
                                            .typed()
                                            .equals(unit)))
                    .forEach(unit -> offer(unit, "unit", "", Role.UNIT, unit));
            return;
        }
        if (place.allows("SeriesWord.choice")) {
            (place.token(-1).equals("dates") || place.token(-2).equals("dates")
                            ? DataOptions.DATES
                            : DataOptions.DECIMAL)
                    .choices()
                    .forEach(choice -> offer(choice, "", "", Role.OPTION, choice));
        } else if (place.allows("StudyDecl.kind")) {
            StudyKinds.all()
                    .forEach(kind -> offer(kind.name(), "kind of study", kind.summary(), Role.STUDY, kind.name()));
        } else if (place.allows("ModelDecl.parent", "StudyDecl.model")) {
            document.scope().visible(ModelDecl.class).stream()
                    .filter(each ->
                            place.heading(0).equals("study") || !each.getName().equals(place.heading(1)))
                    .forEach(each -> name(each, "model"));
        } else if (place.allows("Removed.name")
                || (place.token(0).equals("override") && place.statement().size() == 2)) {
            inherited()
                    .filter(entry -> place.allows("Removed.name")
                            || Ast.keyword(entry.declaration()).startsWith(place.token(1)))
                    .forEach(this::value);
        } else if (place.allows("Binder.set")
                && (!place.allows("Primary.text") || place.token(-1).equals("in"))) {
            entries().filter(entry -> entry.declaration() instanceof IndexDecl).forEach(this::value);
        } else if (place.allows("Primary.text")) {
            expression(bracket, square);
        } else if (place.allows("SweepSpec.target")
                || place.allows("Change.per")
                || (place.allows("Setting.target", "Change.target")
                        && List.of("(", ",", ";").contains(place.token(-1)))) {
            values(Completer::isInput);
        } else if (place.allows("FlowTerm.place", "FlowDecl.prey", "FlowDecl.waste")) {
            values(entry -> entry.is("compartment"));
        }
        place.keywords().stream()
                .filter(keyword -> isClause(keyword))
                .map(Completer::word)
                .forEach(keyword -> offer(keyword, "", "", Role.KEYWORD, keyword));
    }

    /** The grammar would let a new statement start in the middle of a line, but nobody wants that offered. */
    private static boolean isClause(String keyword) {
        return !STATEMENT_RULES.contains(keyword)
                && (keyword.equals("Primary.time")
                        || keyword.equals("SeriesWord.time")
                        || !Statements.MEMBER_KEYWORDS.contains(word(keyword)));
    }

    private void expression(int bracket, boolean square) {
        Optional<Option> option =
                place.heading(0).equals("study") && !place.blocks().isEmpty()
                        ? Studies.option(place.heading(3), place.token(0))
                        : Optional.empty();
        if (option.isPresent() && !option.get().choices().isEmpty()) {
            option.get().choices().forEach(choice -> offer(choice, option.get().name(), "", Role.OPTION, choice));
            place.keywords().clear();
            return;
        }
        Option.Type type = option.map(Option::type).orElse(Option.Type.QUANTITY);
        if (!square && type == Option.Type.SPREADS && List.of("=", ",").contains(place.token(-1)) && bracket <= 0) {
            values(Completer::isInput);
            Spread.Shape.stated()
                    .forEach(shape -> offer(
                            shape.word(),
                            "distribution",
                            "",
                            Role.OPTION,
                            shape.word() + "(${parameter}"
                                    + shape.names().stream()
                                            .map(name -> ", " + name + " = ${" + name + "}")
                                            .collect(Collectors.joining())
                                    + ")"));
            place.keywords().clear();
            return;
        }
        if (!square
                && EnumSet.of(Option.Type.PARAMETER, Option.Type.COMPARTMENT, Option.Type.INPUTS)
                        .contains(type)) {
            values(entry -> type == Option.Type.INPUTS
                    ? isInput(entry)
                    : entry.is(type.name().toLowerCase(Locale.ROOT)));
            place.keywords().clear();
            return;
        }
        locals();
        if (model != null && square) {
            new TreeSet<>(model.variant().elementNames())
                    .forEach(element -> offer(element, "element", "", Role.INDEX, Typing.name(element)));
            place.keywords().clear();
            return;
        }
        if (bracket > 0 && List.of("(", ",").contains(place.token(-1))) {
            functions()
                    .filter(function -> function.getName().equals(place.token(bracket - 1)))
                    .limit(1)
                    .flatMap(function -> function.getArguments().stream())
                    .forEach(formal -> offer(
                            formal.getName() + " =",
                            "argument of " + place.token(bracket - 1),
                            "",
                            Role.LOCAL,
                            Typing.name(formal.getName()) + " = "));
        }
        values(entry -> entry.isValue()
                && !entry.name().equals(place.token(place.token(0).equals("override") ? 2 : 1)));
        functions().forEach(this::function);
        Builtin.all()
                .forEach(builtin -> offer(
                        builtin.name(),
                        builtin.isConstant() ? "" : "(" + String.join(", ", builtin.arguments()) + ")",
                        builtin.help(),
                        Role.FUNCTION,
                        builtin.name()
                                + (builtin.isConstant()
                                        ? ""
                                        : builtin.arguments().stream()
                                                .map(each -> "${" + each + "}")
                                                .collect(joining(", ", "(", ")")))));
    }

    /** The statement does not parse yet, so its indices and arguments are read from its tokens. */
    private void locals() {
        List<Token> tokens = Stream.concat(
                        place.blocks().stream().skip(1).flatMap(List::stream), place.statement().stream())
                .toList();
        boolean inFormals = tokens.stream().limit(2).anyMatch(token -> token.is("function", "response"));
        for (int i = 1; i + 1 < tokens.size(); i++) {
            boolean binder = tokens.get(i + 1).is("in") && tokens.get(i - 1).is("[", ",", "for");
            if (tokens.get(i).isWord()
                    && (binder || (inFormals && tokens.get(i - 1).is("(", ",")))) {
                offer(
                        Spelling.name(tokens.get(i).text()),
                        binder ? "index" : "argument",
                        "",
                        Role.LOCAL,
                        tokens.get(i).text());
            }
            inFormals &= !tokens.get(i).is(")");
        }
    }

    private Stream<FunctionDecl> functions() {
        Stream<FunctionDecl> own = entries()
                .map(Entry::declaration)
                .filter(FunctionDecl.class::isInstance)
                .map(FunctionDecl.class::cast);
        return Stream.of(
                        own,
                        document.scope().visible(FunctionDecl.class).stream(),
                        document.compilation().files().library().own(FunctionDecl.class).stream())
                .flatMap(each -> each);
    }

    /** The first argument is passed by place and the rest by name, as papers' formulas are easiest to check that way. */
    private void function(FunctionDecl function) {
        List<String> needed = function.getArguments().stream()
                .filter(formal -> formal.getFallback() == null)
                .map(formal -> Typing.name(formal.getName()))
                .toList();
        String arguments = IntStream.range(0, needed.size())
                .mapToObj(i -> (i == 0 ? "" : needed.get(i) + " = ") + "${" + needed.get(i) + "}")
                .collect(joining(", ", "(", ")"));
        offer(
                function.getName(),
                function.getArguments().stream().map(Ast::text).collect(joining(", ", "(", ")")),
                (Ast.documentation(function) + "\n" + Ast.text(function.getBody())).strip(),
                Role.FUNCTION,
                Typing.name(function.getName()) + arguments);
    }

    private void values(Predicate<Entry> wanted) {
        entries().filter(wanted).forEach(this::value);
    }

    private void value(Entry entry) {
        // A web has too many values to list. Those that no line states are offered once their group's name is begun.
        if (entry.field() != null
                && typed.isEmpty()
                && (entry.field() instanceof WebField.Listed
                        || (entry.isImplied() && !entry.name().endsWith(".effort")))) {
            return;
        }
        String unit = model == null
                ? ""
                : model.unit(entry.name())
                        .filter(known -> !known.isNone())
                        .map(known -> " in " + known)
                        .orElse("");
        offer(
                entry.name(),
                (entry.field() == null ? Ast.keyword(entry.declaration()) : entry.keyword()) + unit,
                entry.label(),
                entry.field() == null ? Role.of(entry.declaration()) : Role.PARAMETER,
                entry.field() == null ? Typing.name(entry.name()) : Typing.dotted(entry.name()));
    }

    private void name(EObject declaration, String detail) {
        offer(
                Ast.name(declaration),
                detail,
                Ast.documentation(declaration),
                Role.of(declaration),
                Typing.name(Ast.name(declaration)));
    }

    private void offer(String label, String detail, String documentation, Role role, String text) {
        String folded = label.toLowerCase(Locale.ROOT);
        if (folded.startsWith(typed) || (typed.length() > 2 && folded.contains(typed))) {
            found.putIfAbsent(label, new Completion(place.word(), label, detail, documentation, role, text));
        }
    }
}
