package atoll.scope;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A function or constant that is part of the language itself.
 *
 * @param arguments their names; none for a constant
 * @param gathers whether it takes any number of values, or a {@code for}
 */
public record Builtin(String name, List<String> arguments, boolean gathers, String help) {
    private static final Map<String, Builtin> ALL = new LinkedHashMap<>();

    static {
        add("exp", "e to the power x.", "x");
        add("ln", "The natural logarithm.", "x");
        add("log10", "The logarithm to base 10.", "x");
        add("sqrt", "The square root.", "x");
        add("abs", "The size of x, without its sign.", "x");
        add("floor", "The whole number at or below x.", "x");
        add("ceil", "The whole number at or above x.", "x");
        add("factorial", "1 · 2 · … · n, for a whole number n.", "n");
        add("mod", "The remainder of a divided by b, with the sign of b.", "a", "b");
        for (String name : List.of(
                "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")) {
            add(name, "The trigonometric or hyperbolic function. Angles are in radians.", "x");
        }
        add("atan2", "The angle of the point (x, y), in radians.", "y", "x");
        add("delay", "What x was, lag ago. Before the start it is the initial value.", "x", "lag");
        add("initial", "What x is in the initial state, as the whole value of a parameter or compartment.", "x");
        add("rate_of", "How fast a compartment is changing: its equation, or its flows in less its flows out.", "x");
        add("celsius", "A temperature as a plain number of degrees Celsius.", "T");
        add("kelvin", "A temperature in K, from one in degC or K.", "T");
        for (String[] entry : new String[][] {
            {"min", "least"}, {"max", "greatest"}, {"sum", "total"}, {"mean", "average"}, {"product", "product"}
        }) {
            ALL.put(
                    entry[0],
                    new Builtin(
                            entry[0],
                            List.of("values"),
                            true,
                            "The " + entry[1] + " of some values: " + entry[0] + "(a, b), or " + entry[0]
                                    + "(x[p] for p in patch)."));
        }
        add("pi", "3.14159…");
        add("inf", "Infinity, for the open end of a range.");
        add("undefined", "No number, like 0/0. Results show it as an empty cell.");
        add("true", "The condition that always holds.");
        add("false", "The condition that never holds.");
    }

    private static void add(String name, String help, String... arguments) {
        ALL.put(name, new Builtin(name, List.of(arguments), false, help));
    }

    public static Collection<Builtin> all() {
        return Collections.unmodifiableCollection(ALL.values());
    }

    public static Optional<Builtin> named(String name) {
        return Optional.ofNullable(ALL.get(name.equals("π") ? "pi" : name));
    }

    public boolean isConstant() {
        return arguments.isEmpty();
    }
}
