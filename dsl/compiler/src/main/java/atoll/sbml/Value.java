package atoll.sbml;

import java.util.Set;
import java.util.regex.Pattern;
import org.sbml.jsbml.SBase;

/**
 * One named value of the translated model, before its keyword is chosen.
 *
 * @param reads the names in its formula
 * @param element where it comes from
 */
record Value(String name, Kind kind, Formula formula, Set<String> reads, String unit, SBase element) {
    private static final Pattern LITERAL = Pattern.compile("-?(\\d[\\d.e-]*( \\[[^\\]]*\\])?|inf|undefined)");

    /** What can change it. */
    enum Kind {
        /** Nothing. */
        CONSTANT,
        /** Events alone. */
        STRUCK,
        /** Reactions or a rate rule. */
        STATE,
        /** Its formula holds at all times. */
        RULED
    }

    /** Whether its formula is a number, with or without a unit. */
    boolean isLiteral() {
        return LITERAL.matcher(formula.text()).matches();
    }
}
