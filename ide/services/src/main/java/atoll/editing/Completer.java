package atoll.editing;

import atoll.catalogue.StudyKinds;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.UnitDecl;
import atoll.measure.KnownUnits;
import atoll.model.Typing;
import atoll.scope.WebField;
import atoll.study.DataOptions;
import atoll.syntax.Ast;
import atoll.syntax.Statements;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    private final Offers offers;
    private final Place place;

    private Completer(Offers offers) {
        this.offers = offers;
        place = offers.place;
    }

    static List<Completion> at(Document document, int caret) {
        List<Completion> data = DataCompletions.at(document, caret);
        return !data.isEmpty()
                ? data
                : Place.of(document.scope().file(), caret)
                        .map(place ->
                                new Completer(new Offers(place, document, Repairs.readable(document, place))).fill())
                        .orElse(List.of());
    }

    private List<Completion> fill() {
        if (place.token(-1).equals(".")) {
            afterDot();
        } else if (new PartCompletions(offers).fill()) {
            place.keywords().clear();
        } else if (place.statement().isEmpty()) {
            statementStart();
        } else if (place.token(-1).equals("override") && place.statement().size() == 1) {
            overrides();
        } else {
            inside();
        }
        return offers.sorted();
    }

    /** After a dot, the rest of each name that starts with what is typed before it. */
    private void afterDot() {
        String start = "";
        for (int back = -1; place.token(back).equals("."); back -= 2) {
            start = place.token(back - 1) + "." + start;
        }
        String prefix = start;
        offers.entries().filter(entry -> entry.name().startsWith(prefix)).forEach(entry -> {
            String rest = entry.name().substring(prefix.length());
            WebField field = entry.field();
            offers.offer(
                    rest,
                    entry.keyword(),
                    field == null ? entry.label() : field.help(),
                    Role.PARAMETER,
                    Typing.dotted(rest));
        });
    }

    private void statementStart() {
        boolean inWeb = place.heading(0).equals("web")
                || (offers.model != null && offers.model.variant().isWeb());
        if (place.allows("OptionSpec.name")) {
            Studies.options(place.heading(3))
                    .forEach(option -> offers.offer(
                            option.name(), "option", Studies.help(option), Role.OPTION, option.name() + " = "));
        }
        Set<String> keywords =
                place.keywords().stream().map(Completer::word).collect(Collectors.toCollection(TreeSet::new));
        String last = offers.document.scope().own(ModelDecl.class).stream()
                .map(each -> Typing.name(each.getName()))
                .reduce((first, second) -> second)
                .orElse("Model");
        Stream.concat(Templates.ALL.stream(), StudyKinds.all().stream().map(kind -> Templates.study(kind, last)))
                .filter(template -> inWeb || !Statements.PART_KEYWORDS.contains(template.keyword()))
                .filter(template -> keywords.contains(template.keyword()))
                .forEach(template -> offers.offer(
                        template.label(),
                        template.text().replaceAll("\\$\\{([^}]*)}", "$1").replaceAll("\\s+", " "),
                        "",
                        Role.TEMPLATE,
                        template.text()));
        boolean inherits =
                offers.model != null && offers.model.variant().parent().isPresent();
        keywords.stream()
                .filter(keyword -> inWeb || !Statements.PART_KEYWORDS.contains(keyword))
                .filter(keyword -> inherits || !List.of("override", "remove").contains(keyword))
                .forEach(keyword -> offers.offer(keyword, "", "", Role.KEYWORD, keyword + " "));
        if (place.allows("EquationDecl.name")) {
            offers.entries()
                    .filter(entry -> !(entry.declaration() instanceof PartDecl))
                    .filter(entry -> entry.is("compartment"))
                    .forEach(entry -> offers.offer(
                            entry.name() + "'", "equation", "", Role.COMPARTMENT, Typing.name(entry.name()) + "' = "));
        } else if (place.allows("Setting.target", "Change.target")) {
            offers.values(Offers::isInput);
        }
    }

    private static String word(String keyword) {
        return keyword.substring(keyword.indexOf('.') + 1);
    }

    private void overrides() {
        offers.inherited()
                .filter(entry -> entry.field() == null)
                .forEach(entry -> offers.offer(
                        entry.name(),
                        Ast.keyword(entry.declaration()),
                        entry.label(),
                        Role.of(entry.declaration()),
                        entry.declaration() instanceof PartDecl part
                                ? part.getKeyword() + " " + Typing.name(entry.name()) + " { ${pb} = ${1} }"
                                : Ast.text(entry.declaration()).replaceFirst("^override ", "")));
        place.keywords().forEach(keyword -> offers.offer(word(keyword), "", "", Role.KEYWORD, word(keyword) + " "));
    }

    private void inside() {
        int bracket = place.openBracket();
        boolean square = place.token(bracket).equals("[") && bracket > 0;
        if (place.allows("NamedUnitPower.name")) {
            offers.document.scope().visible(UnitDecl.class).forEach(unit -> offers.name(unit, "unit"));
            KnownUnits.spellings().stream()
                    .filter(unit -> KnownUnits.usual().contains(unit)
                            || (!offers.typed.isEmpty()
                                    && KnownUnits.named(unit)
                                            .orElseThrow()
                                            .typed()
                                            .equals(unit)))
                    .forEach(unit -> offers.offer(unit, "unit", "", Role.UNIT, unit));
            return;
        }
        if (place.allows("SeriesWord.choice")) {
            (place.token(-1).equals("dates") || place.token(-2).equals("dates")
                            ? DataOptions.DATES
                            : DataOptions.DECIMAL)
                    .choices()
                    .forEach(choice -> offers.offer(choice, "", "", Role.OPTION, choice));
        } else if (place.allows("StudyDecl.kind")) {
            StudyKinds.all()
                    .forEach(kind ->
                            offers.offer(kind.name(), "kind of study", kind.summary(), Role.STUDY, kind.name()));
        } else if (place.allows("ModelDecl.parent", "StudyDecl.model")) {
            offers.document.scope().visible(ModelDecl.class).stream()
                    .filter(each ->
                            place.heading(0).equals("study") || !each.getName().equals(place.heading(1)))
                    .forEach(each -> offers.name(each, "model"));
        } else if (place.allows("Removed.name")
                || (place.token(0).equals("override") && place.statement().size() == 2)) {
            offers.inherited()
                    .filter(entry -> place.allows("Removed.name")
                            || Ast.keyword(entry.declaration()).startsWith(place.token(1)))
                    .forEach(offers::value);
        } else if (place.allows("Binder.set")
                && (!place.allows("Primary.text") || place.token(-1).equals("in"))) {
            offers.entries()
                    .filter(entry -> entry.declaration() instanceof IndexDecl)
                    .forEach(offers::value);
        } else if (place.allows("Primary.text")) {
            new ExpressionCompletions(offers).fill(bracket, square);
        } else if (place.allows("SweepSpec.target")
                || place.allows("Change.per")
                || (place.allows("Setting.target", "Change.target")
                        && List.of("(", ",", ";").contains(place.token(-1)))) {
            offers.values(Offers::isInput);
        } else if (place.allows("FlowTerm.place", "FlowDecl.prey", "FlowDecl.waste")) {
            offers.values(entry -> entry.is("compartment"));
        }
        place.keywords().stream()
                .filter(keyword -> isClause(keyword))
                .map(Completer::word)
                .forEach(keyword -> offers.offer(keyword, "", "", Role.KEYWORD, keyword));
    }

    /** The grammar would let a new statement start in the middle of a line, but nobody wants that offered. */
    private static boolean isClause(String keyword) {
        return !STATEMENT_RULES.contains(keyword)
                && (keyword.equals("Primary.time")
                        || keyword.equals("SeriesWord.time")
                        || !Statements.MEMBER_KEYWORDS.contains(word(keyword)));
    }
}
