package atoll.scope;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Reference;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import atoll.syntax.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Matches a call's arguments, given by place or by name, to a function's. */
public final class Arguments {
    private Arguments() {}

    /**
     * The arguments in the function's order.
     *
     * @param fallbacks the defaults, by name
     * @throws Fault if they do not fit
     */
    public static List<Expression> match(Call call, List<String> names, Map<String, Expression> fallbacks) {
        String usage = "It is called as " + call.getName() + "("
                + names.stream()
                        .map(name -> fallbacks.containsKey(name) ? name + " = " + Ast.text(fallbacks.get(name)) : name)
                        .collect(joining(", "))
                + ").";
        if (!call.getBinders().isEmpty()) {
            throw wrong(
                    Ast.span(call.getBinders().get(0)),
                    "'" + call.getName() + "' cannot take a 'for'.",
                    "Only sum, mean, product, min and max can.");
        }
        Map<String, Expression> given = new HashMap<>();
        boolean named = false;
        for (Argument argument : call.getArguments()) {
            String name;
            if (argument.getAssigned() != null) {
                named = true;
                name = argument.getValue() instanceof Reference key ? key.getName() : Ast.text(argument.getValue());
                if (!names.contains(name)) {
                    throw new Fault(Suggestions.unknown(
                            NameCodes.WRONG_ARGUMENTS,
                            Ast.span(argument.getValue()),
                            name,
                            names,
                            "'" + call.getName() + "' has no argument named '" + name + "'.",
                            usage));
                }
            } else if (named) {
                throw wrong(Ast.span(argument), "An argument with no name cannot follow one with a name.", usage);
            } else if (given.size() == names.size()) {
                throw Commas.mistaken(call.getArguments())
                        .map(Fault::new)
                        .orElseGet(() -> wrong(
                                Ast.span(argument),
                                "'" + call.getName() + "' takes " + Words.count(names.size(), "argument")
                                        + ", but is given "
                                        + call.getArguments().size() + ".",
                                usage));
            } else {
                name = names.get(given.size());
            }
            if (given.put(name, named ? argument.getAssigned() : argument.getValue()) != null) {
                throw wrong(Ast.span(argument), "The argument '" + name + "' is given twice.", usage);
            }
        }
        fallbacks.forEach(given::putIfAbsent);
        List<String> missing =
                names.stream().filter(name -> !given.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw wrong(
                    Ast.nameSpan(call),
                    "This call of '" + call.getName() + "' lacks the argument" + (missing.size() > 1 ? "s " : " ")
                            + Words.quoted(missing, "and") + ".",
                    usage);
        }
        return names.stream().map(name -> requireNonNull(given.get(name))).toList();
    }

    /** The arguments of a function that takes any number. */
    static List<Expression> gathered(Call call) {
        String name = call.getName();
        String usage = "It is called as " + name + "(a, b), or " + name + "(x[p] for p in patch).";
        for (Argument argument : call.getArguments()) {
            if (argument.getAssigned() != null) {
                throw wrong(Ast.span(argument), "The arguments of '" + name + "' have no names.", usage);
            }
        }
        int count = call.getArguments().size();
        if (count == 0 || (count > 1 && !call.getBinders().isEmpty())) {
            throw wrong(Ast.nameSpan(call), "'" + name + "' takes some values, or one value with a 'for'.", usage);
        }
        return call.getArguments().stream().map(Argument::getValue).toList();
    }

    private static Fault wrong(Span span, String message, String advice) {
        return new Fault(NameCodes.WRONG_ARGUMENTS, span, message, advice);
    }
}
