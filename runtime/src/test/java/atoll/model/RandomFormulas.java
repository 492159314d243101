package atoll.model;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Makes up formulas for property tests. */
public final class RandomFormulas {
    private static final List<String> SMOOTH = List.of(
            "(# + #)",
            "(# - # + #)",
            "(# * #)",
            "(# / (2 + #^2))",
            "(-#)",
            "exp(sin(#))",
            "ln(1 + #^2)",
            "log10(2 + #^2)",
            "sqrt(1 + #^2)",
            "cos(#)",
            "tan(sin(#))",
            "asin(sin(#) / 2)",
            "acos(cos(#) / 2)",
            "atan(#)",
            "sinh(sin(#))",
            "cosh(sin(#))",
            "tanh(#)",
            "asinh(#)",
            "acosh(2 + #^2)",
            "atanh(sin(#) / 2)",
            "((2 + sin(#))^cos(#))",
            "(sin(#)^7)",
            "atan2(#, 1 + #^2)",
            "(1 - exp(sin(#)))",
            "(1 / (1 + exp(#)))");
    private static final List<String> SWITCHED = List.of(
            "abs(#)",
            "min(#, #)",
            "max(#, #)",
            "floor(# + 0.123)",
            "ceil(# + 0.123)",
            "mod(# + 0.123, 1 + #^2)",
            "if(# < # + 0.0123, #, #)",
            "if(# >= 0.31 and not(# <= 0.11) or # > 1.01, #, #)");

    private RandomFormulas() {}

    public static String formula(Random random, List<String> names, int depth, boolean switches) {
        if (depth == 0 || random.nextInt(6) == 0) {
            return random.nextInt(5) == 0
                    ? String.valueOf((1 + random.nextInt(20)) / 8.0)
                    : names.get(random.nextInt(names.size()));
        }
        List<String> forms = switches && random.nextInt(4) == 0 ? SWITCHED : SMOOTH;
        return Pattern.compile("#")
                .matcher(forms.get(random.nextInt(forms.size())))
                .replaceAll(hole -> formula(random, names, depth - 1, switches));
    }
}
