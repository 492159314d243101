package atoll.model;

import atoll.diagnostic.Span;
import atoll.units.Unit;
import java.io.Serializable;

/**
 * What every declared thing has.
 *
 * @param name as results print it: {@code prey}, {@code fish[north]} or {@code cod.pb}
 * @param label the user's description, or empty
 * @param unit the unit that its numbers are in
 * @param formula its value as the user wrote it, on one line, for reports
 * @param span its name in the declaration, which the elements of an indexed declaration share
 */
public record Symbol(String name, String label, Unit unit, String formula, Span span) implements Serializable {
    /** A symbol with a name alone. */
    public static Symbol named(String name) {
        return new Symbol(name, "", Unit.NONE, "", Span.NONE);
    }

    /** The name without its index: {@code fish} for {@code fish[north]}. */
    public String family() {
        int bracket = name.indexOf('[');
        return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
    }
}
