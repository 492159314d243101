package atoll.editing;

import static java.util.stream.Collectors.joining;

import atoll.grammar.ast.FunctionDecl;
import atoll.model.Typing;
import atoll.scope.Builtin;
import atoll.scope.Entry;
import atoll.study.Option;
import atoll.study.Spread;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.syntax.Token;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What fits where an expression, or an option's value, may begin. */
final class ExpressionCompletions {
    private final Offers offers;
    private final Place place;

    ExpressionCompletions(Offers offers) {
        this.offers = offers;
        place = offers.place;
    }

    void fill(int bracket, boolean square) {
        Optional<Option> option =
                place.heading(0).equals("study") && !place.blocks().isEmpty()
                        ? Studies.option(place.heading(3), place.token(0))
                        : Optional.empty();
        if (option.isPresent() && !option.get().choices().isEmpty()) {
            option.get()
                    .choices()
                    .forEach(choice -> offers.offer(choice, option.get().name(), "", Role.OPTION, choice));
            place.keywords().clear();
            return;
        }
        Option.Type type = option.map(Option::type).orElse(Option.Type.QUANTITY);
        if (!square && type == Option.Type.SPREADS && List.of("=", ",").contains(place.token(-1)) && bracket <= 0) {
            offers.values(Offers::isInput);
            Spread.Shape.stated()
                    .forEach(shape -> offers.offer(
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
            offers.values(entry -> type == Option.Type.INPUTS
                    ? Offers.isInput(entry)
                    : entry.is(type.name().toLowerCase(Locale.ROOT)));
            place.keywords().clear();
            return;
        }
        locals();
        if (offers.model != null && square) {
            new TreeSet<>(offers.model.variant().elementNames())
                    .forEach(element -> offers.offer(element, "element", "", Role.INDEX, Typing.name(element)));
            place.keywords().clear();
            return;
        }
        if (bracket > 0 && List.of("(", ",").contains(place.token(-1))) {
            functions()
                    .filter(function -> function.getName().equals(place.token(bracket - 1)))
                    .limit(1)
                    .flatMap(function -> function.getArguments().stream())
                    .forEach(formal -> offers.offer(
                            formal.getName() + " =",
                            "argument of " + place.token(bracket - 1),
                            "",
                            Role.LOCAL,
                            Typing.name(formal.getName()) + " = "));
        }
        offers.values(entry -> entry.isValue()
                && !entry.name().equals(place.token(place.token(0).equals("override") ? 2 : 1)));
        functions().forEach(this::function);
        Builtin.all()
                .forEach(builtin -> offers.offer(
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
                offers.offer(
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
        Stream<FunctionDecl> own = offers.entries()
                .map(Entry::declaration)
                .filter(FunctionDecl.class::isInstance)
                .map(FunctionDecl.class::cast);
        return Stream.of(
                        own,
                        offers.document.scope().visible(FunctionDecl.class).stream(),
                        offers.document.compilation().files().library().own(FunctionDecl.class).stream())
                .flatMap(each -> each);
    }

    /**
     * The first argument is passed by place and the rest by name, as papers' formulas are easiest to check that way.
     */
    private void function(FunctionDecl function) {
        List<String> needed = function.getArguments().stream()
                .filter(formal -> formal.getFallback() == null)
                .map(formal -> Typing.name(formal.getName()))
                .toList();
        String arguments = IntStream.range(0, needed.size())
                .mapToObj(i -> (i == 0 ? "" : needed.get(i) + " = ") + "${" + needed.get(i) + "}")
                .collect(joining(", ", "(", ")"));
        offers.offer(
                function.getName(),
                function.getArguments().stream().map(Ast::text).collect(joining(", ", "(", ")")),
                (Ast.documentation(function) + "\n" + Ast.text(function.getBody())).strip(),
                Role.FUNCTION,
                Typing.name(function.getName()) + arguments);
    }
}
