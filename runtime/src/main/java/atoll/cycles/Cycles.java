package atoll.cycles;

import atoll.continuation.Diagram;
import atoll.continuation.Explorer;
import atoll.continuation.Landmark;
import atoll.diagnostic.Words;
import atoll.dynamics.Lu;
import atoll.dynamics.Readout;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.roots.Budget;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The limit cycles of a diagram.
 *
 * @param families each in order from its birth
 * @param notes how families ended, where that was not at the end of the range
 */
public record Cycles(List<List<Cycle>> families, List<String> notes) {
    /** The work of a step grows as the cube of the number of compartments. */
    public static final int MOST_COMPARTMENTS = 30;

    /** How many times over a family of doubled period is followed in turn. */
    private static final int GENERATIONS = 2;

    /** Follows the cycles born at each Hopf point. The readout must start with the compartments. */
    public static Cycles of(Diagram diagram, Readout readout, Monitor monitor) {
        Cycles found = new Cycles(new ArrayList<>(), new ArrayList<>());
        List<Landmark> births = new ArrayList<>(diagram.landmarks());
        births.removeIf(landmark -> landmark.kind() != Landmark.Kind.HOPF);
        births.sort(Comparator.comparing(Landmark::tips).reversed());
        if (!births.isEmpty() && diagram.field().size() > MOST_COMPARTMENTS) {
            found.notes.add("Cycles are followed for up to " + MOST_COMPARTMENTS
                    + " compartments. Use 'simulate' beyond a Hopf point.");
            return found;
        }
        // Each Hopf point has a share of its own, since one family that winds into chaos can use up any allowance.
        double share = Explorer.THOROUGH / Math.max(2, births.size());
        while (!births.isEmpty()) {
            Budget budget = new Budget(share, monitor);
            Landmark hopf = births.remove(0);
            Coordinates coordinates = new Coordinates(diagram.field(), hopf, diagram.floors());
            Family family = new Family(diagram, coordinates, readout, budget);
            Family.End end = family.follow(birth(coordinates, hopf));
            List<Cycle> cycles = new ArrayList<>(family.cycles());
            cycles.add(0, point(hopf, readout, cycles));
            if (end == Family.End.SHRINKS) {
                Cycle last = cycles.get(cycles.size() - 1);
                double[] units = Vectors.join(
                        diagram.field().units(last.point(), 0.1),
                        diagram.range().high() - diagram.range().low());
                births.stream()
                        .filter(other -> Vectors.distance(other.point(), last.point(), units) < 0.03)
                        .findFirst()
                        .ifPresent(other -> {
                            births.remove(other);
                            cycles.add(point(other, readout, List.of(last)));
                        });
            }
            found.add(diagram, cycles, end);
            found.addDoubled(diagram, family, () -> new Family(diagram, coordinates, readout, budget), GENERATIONS);
        }
        found.list(Cycle.DOUBLING, "Cycles double their period at ", diagram);
        found.list(Cycle.FOLD, "Cycles meet in pairs and vanish at ", diagram);
        found.list(Cycle.TORUS, "Cycles gain a second frequency at ", diagram);
        return found;
    }

    private void list(String kind, String opening, Diagram diagram) {
        List<String> values = families.stream()
                .flatMap(List::stream)
                .filter(cycle -> cycle.kind().equals(kind))
                .map(Cycle::parameter)
                .sorted()
                .map(Words::number)
                .toList();
        if (!values.isEmpty()) {
            notes.add(opening + parameterName(diagram) + " = " + Words.list(values, "and") + ": see '" + kind
                    + "' in the table 'cycles'.");
        }
    }

    private static String parameterName(Diagram diagram) {
        return diagram.field().model().symbol(diagram.field().free().get(0)).name();
    }

    private void addDoubled(Diagram diagram, Family parent, Supplier<Family> fresh, int generations) {
        List<Orbit> births = new ArrayList<>(
                parent.doublings().stream().limit(generations > 0 ? 2 : 0).toList());
        while (!births.isEmpty()) {
            Family family = fresh.get();
            Family.End end = family.follow(parent.doubled(births.remove(0)));
            if (!family.cycles().isEmpty()) {
                double last = family.cycles().get(family.cycles().size() - 1).parameter();
                births.removeIf(other -> end == Family.End.SHRINKS
                        && Math.abs(other.parameter() - last)
                                < 0.01
                                        * (diagram.range().high()
                                                - diagram.range().low()));
                add(diagram, family.cycles(), end);
                addDoubled(diagram, family, fresh, generations - 1);
            }
        }
    }

    private void add(Diagram diagram, List<Cycle> cycles, Family.End end) {
        families.add(cycles);
        String name = parameterName(diagram);
        String which = "The cycles born at " + name + " = "
                + Words.number(cycles.get(0).parameter());
        String where = name + " = " + Words.number(cycles.get(cycles.size() - 1).parameter());
        switch (end) {
            case HOMOCLINIC -> notes.add(which + " end near " + where + ", where their period grows without limit.");
            case LEAVES -> notes.add(which + " leave the compartments' ranges near " + where + ".");
            case DIES -> notes.add(which + " end at " + where + ", where a species dies out of them.");
            case UNDERFLOWS ->
                notes.add(which + " were followed to " + where + ", where a population falls to 1e-280 in each.");
            case LOST -> notes.add(which + " could not be followed beyond " + where + ".");
            default -> {}
        }
    }

    /** A Hopf point, as a cycle of no size. */
    private static Cycle point(Landmark hopf, Readout readout, List<Cycle> neighbours) {
        double[] values = readout.at(hopf.point());
        Stability stability =
                neighbours.isEmpty() ? Stability.NEUTRAL : neighbours.get(0).stability();
        return new Cycle(
                2 * Math.PI / hopf.frequency(),
                values,
                values,
                hopf.tips() ? 1 : Double.NaN,
                stability,
                hopf.kind().word(),
                hopf.point());
    }

    /** The equilibrium as an orbit, heading along the oscillation of its critical eigenvector. */
    private static Orbit birth(Coordinates coordinates, Landmark hopf) {
        int size = coordinates.size();
        double[] z = coordinates.fromState(hopf.point());
        double[][] slopes = new double[size][size + 1];
        coordinates.rates(z, slopes);
        double[][] matrix = new double[2 * size][2 * size];
        for (int row = 0; row < size; row++) {
            System.arraycopy(slopes[row], 0, matrix[row], 0, size);
            System.arraycopy(slopes[row], 0, matrix[size + row], size, size);
            matrix[row][size + row] = hopf.frequency() * (1 + 1e-11);
            matrix[size + row][row] = -hopf.frequency() * (1 + 1e-11);
        }
        double[] vector = new Lu(matrix)
                .solve(new SplittableRandom(1).doubles(2L * size, -1, 1).toArray());
        Mesh mesh = Mesh.even(size);
        double[] values = new double[mesh.period() + 2];
        double[] tangent = new double[values.length];
        for (int at = 0; at < mesh.period(); at++) {
            double angle = 2 * Math.PI * mesh.time(at / size);
            values[at] = z[at % size];
            tangent[at] = coordinates.isAbsent(at % size)
                    ? 0
                    : vector[at % size] * Math.cos(angle) - vector[size + at % size] * Math.sin(angle);
        }
        values[mesh.period()] = Math.log(2 * Math.PI / hopf.frequency());
        values[mesh.period() + 1] = hopf.parameter();
        return new Orbit(mesh, values, tangent, List.of());
    }
}
