package atoll.measure;

import org.eclipse.emf.ecore.EObject;

/**
 * A unit that the user left out, and that is inferred from how the value is used.
 *
 * @param value the number that the unit would follow
 */
public record Unknown(Kind kind, String name, EObject value) {
    /** What lacks the unit. */
    public enum Kind {
        COMPARTMENT,
        /** A parameter, a named number, or a number that is passed to a function. */
        CONSTANT,
        CLOCK
    }
}
