package atoll.model;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.units.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds a model for a test from formulas. A name must be declared before a parameter, definition, flow or event uses
 * it; equations may use any. Formulas know arithmetic, comparisons, functions, {@code delay}, and {@code if(c, a, b)}.
 */
public final class Sketch {
    private final Map<String, Ref> names = new HashMap<>();
    private final List<Compartment> compartments = new ArrayList<>();
    private final Map<Integer, String> equations = new HashMap<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();
    private final List<Flow> flows = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();

    /** Parameters written as {@code name = formula}. */
    public Sketch parameters(String... declarations) {
        for (String declaration : declarations) {
            String[] sides = declaration.split("=", 2);
            parameter(sides[0].strip(), sides[1]);
        }
        return this;
    }

    public Sketch parameter(String name, String value) {
        parameters.add(new Parameter(Symbol.named(name), expr(value), Bounds.ANY));
        names.put(name, Ref.parameter(parameters.size() - 1));
        return this;
    }

    public Sketch compartment(String name, String initial) {
        compartments.add(new Compartment(Symbol.named(name), expr(initial), Bounds.NON_NEGATIVE, null));
        names.put(name, Ref.compartment(compartments.size() - 1));
        return this;
    }

    public Sketch compartment(String name, String initial, String rate) {
        equations.put(compartments.size(), rate);
        return compartment(name, initial);
    }

    /** A compartment that may have either sign. */
    public Sketch signed(String name, String initial, String rate) {
        return compartment(name, initial, rate).within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Gives the last compartment a range. */
    public Sketch within(double low, double high) {
        Compartment last = compartments.remove(compartments.size() - 1);
        Bounds bounds = new Bounds(Algebra.constant(low), Algebra.constant(high));
        compartments.add(new Compartment(last.symbol(), last.initial(), bounds, null));
        return this;
    }

    public Sketch let(String name, String value) {
        return define(name, Definition.Role.LET, value);
    }

    public Sketch output(String name, String value) {
        return define(name, Definition.Role.OUTPUT, value);
    }

    /** A flow between compartments; an empty name is the outside. */
    public Sketch flow(String name, String from, String to, String rate) {
        return flow(name, from, to, rate, "1");
    }

    public Sketch flow(String name, String from, String to, String rate, String efficiency) {
        define(name, Definition.Role.FLOW, rate);
        List<Flow.Transfer> transfers = new ArrayList<>();
        if (!from.isEmpty()) {
            transfers.add(new Flow.Transfer(ref(from).index(), Flow.Role.SOURCE, Algebra.ONE, 1));
        }
        if (!to.isEmpty()) {
            transfers.add(new Flow.Transfer(ref(to).index(), Flow.Role.TARGET, expr(efficiency), 1));
        }
        flows.add(new Flow(ref(name), transfers));
        return this;
    }

    /** An event at times separated by commas, with assignments written as {@code name = formula}. */
    public Sketch at(String name, String times, String... assignments) {
        return event(
                name, new Event.At(Stream.of(times.split(",")).map(this::expr).toList()), assignments);
    }

    public Sketch every(String name, String period, String... assignments) {
        return event(name, new Event.Every(expr(period), null, null), assignments);
    }

    public Sketch when(String name, String condition, String... assignments) {
        return event(name, new Event.When(expr(condition)), assignments);
    }

    public Sketch event(String name, Event.Trigger trigger, String... assignments) {
        List<Event.Assignment> parsed = new ArrayList<>();
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            parsed.add(new Event.Assignment(ref(sides[0].strip()), expr(sides[1]), Span.NONE));
        }
        events.add(new Event(Symbol.named(name), trigger, parsed));
        return this;
    }

    public Ref ref(String name) {
        return requireNonNull(names.get(name), name);
    }

    public Expr expr(String formula) {
        return new Parser(formula).binary(0);
    }

    public Model model() {
        List<Compartment> complete = new ArrayList<>();
        for (Compartment plain : compartments) {
            String rate = equations.get(complete.size());
            Compartment.Equation equation = rate == null ? null : new Compartment.Equation(expr(rate), rate, Span.NONE);
            complete.add(new Compartment(plain.symbol(), plain.initial(), plain.bounds(), equation));
        }
        Model.Heading heading = new Model.Heading("Sketch", "", Unit.NONE, List.of(), Span.NONE);
        return new Model(heading, complete, parameters, definitions, flows, events);
    }

    private Sketch define(String name, Definition.Role role, String value) {
        definitions.add(new Definition(Symbol.named(name), role, expr(value)));
        names.put(name, Ref.definition(definitions.size() - 1));
        return this;
    }

    private final class Parser {
        private static final Pattern TOKEN = Pattern.compile("[0-9.]+(e-?[0-9]+)?|\\w+|[<>=!]=|\\S");
        private static final List<Set<String>> LEVELS = List.of(
                Set.of("or"),
                Set.of("and"),
                Set.of("<", "<=", ">", ">=", "==", "!="),
                Set.of("+", "-"),
                Set.of("*", "/"));

        private final Deque<String> tokens = new ArrayDeque<>();
        private final Span span;

        Parser(String formula) {
            span = new Span(formula, 0, formula.length(), 1, 1);
            TOKEN.matcher(formula).results().forEach(token -> tokens.add(token.group()));
            tokens.add("");
        }

        Expr binary(int level) {
            if (level == LEVELS.size()) {
                if (take("-")) {
                    return Algebra.negate(binary(level));
                }
                Expr base = atom();
                return take("^") ? apply("^", base, binary(level)) : base;
            }
            List<Expr> terms = new ArrayList<>(List.of(binary(level + 1)));
            while (LEVELS.get(level).contains(tokens.element())) {
                String op = tokens.remove();
                Expr right = binary(level + 1);
                switch (op) {
                    case "+" -> terms.add(right);
                    case "-" -> terms.add(Algebra.negate(right));
                    default -> terms.set(0, apply(op, terms.get(0), right));
                }
            }
            return Algebra.sum(terms);
        }

        private Expr atom() {
            if (take("(")) {
                return arguments().get(0);
            }
            String word = tokens.remove();
            if (Character.isDigit(word.charAt(0))) {
                return Algebra.constant(Double.parseDouble(word));
            }
            if (!take("(")) {
                return word.equals("time") ? Algebra.TIME : word.equals("pi") ? Algebra.constant(Math.PI) : ref(word);
            }
            List<Expr> given = arguments();
            return switch (word) {
                case "if" -> Algebra.choose(given.get(0), given.get(1), given.get(2));
                case "delay" -> new Expr.Delay(given.get(0), given.get(1), span);
                default ->
                    given.size() == 2
                            ? apply(word, given.get(0), given.get(1))
                            : Algebra.apply(UnaryOp.valueOf(word.toUpperCase(Locale.ROOT)), given.get(0), span);
            };
        }

        private List<Expr> arguments() {
            List<Expr> given = new ArrayList<>();
            do {
                given.add(binary(0));
            } while (take(","));
            tokens.remove();
            return given;
        }

        private Expr apply(String symbol, Expr a, Expr b) {
            BinaryOp op = Stream.of(BinaryOp.values())
                    .filter(candidate -> candidate.symbol().equals(symbol))
                    .findFirst()
                    .orElseThrow();
            return Algebra.apply(op, a, b, span);
        }

        private boolean take(String token) {
            return tokens.element().equals(token) && tokens.remove().equals(token);
        }
    }
}
