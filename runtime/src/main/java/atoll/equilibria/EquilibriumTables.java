package atoll.equilibria;

import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.dynamics.Stability;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.result.TableBuilder;
import java.util.ArrayList;
import java.util.List;

/** Equilibria as rows, sentences and marks, for the studies that list them. */
public final class EquilibriumTables {
    private EquilibriumTables() {}

    public static Table states(String name, Field field, List<Equilibrium> listed) {
        Readout readout = Readout.of(field, Readout.shown(field.model()));
        TableBuilder table = readout.declare(new TableBuilder(name))
                .texts("stability")
                .texts("type")
                .numbers("leading", Readout.perTime(field.model()));
        for (Equilibrium equilibrium : listed) {
            table.add(readout.at(equilibrium.state()))
                    .add(equilibrium.stability().word())
                    .add(equilibrium.type())
                    .add(equilibrium.spectrum().leading());
        }
        return table.build();
    }

    /** What the rows that are out of the ordinary mean. */
    public static List<String> remarks(Field field, List<Equilibrium> listed) {
        List<String> notes = new ArrayList<>();
        for (int row = 0; row < listed.size() && notes.size() < 8; row++) {
            Equilibrium equilibrium = listed.get(row);
            List<double[]> line = equilibrium.line();
            if (equilibrium.isLine()) {
                notes.add(
                        "Row " + (row + 1) + " stands for a whole " + equilibrium.type()
                                + " of equilibria, which includes ("
                                + field.describe(line.get(0)) + ") and (" + field.describe(line.get(line.size() - 1))
                                + "). "
                                + (equilibrium.stability() == Stability.UNSTABLE
                                        ? "Nearby states move away from it."
                                        : "Where on it the model comes to rest depends on the start, and parts of it may repel."));
            } else if (equilibrium.type().equals(Equilibrium.SINGULAR)) {
                notes.add(
                        "At row " + (row + 1)
                                + " the rates have no slopes, so it has no eigenvalues. Its stability comes"
                                + " from following traces of the absent compartments: it is unstable if any mixture of them grows, though others may fade.");
            } else if (field.isOnCorner(equilibrium.state())) {
                notes.add(
                        "Row " + (row + 1)
                                + " lies exactly on a corner of min, max, abs or if, so its eigenvalues hold on one side only.");
            } else if (equilibrium.stability() == Stability.NEUTRAL) {
                notes.add("At row " + (row + 1)
                        + " the leading eigenvalue has no real part, so the eigenvalues alone cannot"
                        + " tell whether a disturbance fades. A simulation can.");
            }
        }
        return notes;
    }

    /** Filled where it is stable, and open where it is not. */
    public static Layer.Marker marker(Stability stability) {
        return switch (stability) {
            case STABLE -> Layer.Marker.DISC;
            case NEUTRAL -> Layer.Marker.HALF_DISC;
            case UNSTABLE -> Layer.Marker.RING;
        };
    }
}
