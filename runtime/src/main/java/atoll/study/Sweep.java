package atoll.study;

import atoll.diagnostic.Span;
import atoll.expression.Ref;
import atoll.units.Unit;
import java.io.Serializable;
import java.util.List;

/**
 * One {@code for} of a study: values for a name.
 *
 * @param targets the parameters or initial values that take each value; none if the name is a numeric option
 * @param share whether the values were written as percentages
 */
public record Sweep(String name, Unit unit, List<Ref> targets, double[] values, boolean share, Span span)
        implements Serializable {}
