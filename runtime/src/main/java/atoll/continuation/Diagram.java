package atoll.continuation;

import atoll.dynamics.Field;
import atoll.model.Interval;
import java.util.List;

/**
 * The equilibria of a field over a range of its one free parameter.
 *
 * @param floors for each compartment, a size that counts as small on these branches
 * @param searches at how many values of the parameter equilibria were searched for
 * @param sparing whether branches were followed only as far as they may be stable
 * @param unfinished whether a search or a branch was cut short
 */
public record Diagram(
        Field field,
        Interval range,
        double[] floors,
        List<Branch> branches,
        List<Landmark> landmarks,
        List<String> notes,
        int searches,
        boolean sparing,
        boolean unfinished) {}
