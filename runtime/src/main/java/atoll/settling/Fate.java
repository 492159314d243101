package atoll.settling;

import atoll.diagnostic.Words;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;

/** What a model does in the long run. */
public sealed interface Fate {
    /** It, as the end of a sentence that starts "the model". */
    String describe(Field field);

    /** It comes to rest. The equilibrium may be unstable, to species that are absent for instance. */
    record Rests(Equilibrium equilibrium) implements Fate {
        @Override
        public String describe(Field field) {
            String where = field.describe(equilibrium.state());
            if (equilibrium.isLine()) {
                return "stops at " + where + ", on a " + equilibrium.type()
                        + " of equilibria, where any push moves it for good";
            }
            return !field.admits(equilibrium.state())
                    ? "leaves the compartments' ranges and settles at " + where
                    : (equilibrium.isStable()
                                    ? "settles at "
                                    : "stays at an equilibrium that is "
                                            + equilibrium.stability().word() + ", ")
                            + where;
        }
    }

    /** A compartment keeps rising and falling. */
    record Oscillates(int compartment, double least, double most) implements Fate {
        @Override
        public String describe(Field field) {
            return "keeps oscillating, with '" + field.name(compartment) + "' between " + Words.number(least, 4)
                    + " and " + Words.number(most, 4);
        }
    }

    /** A compartment grows, or falls, without limit. */
    record Diverges(int compartment, double time, double[] state) implements Fate {
        public double value() {
            return state[compartment];
        }

        @Override
        public String describe(Field field) {
            return "runs away: '" + field.name(compartment) + "' " + (value() > 0 ? "grows" : "falls")
                    + " without limit, to " + Words.number(value(), 3) + " by time " + Words.number(time, 3);
        }
    }

    /** None of the others could be shown. */
    record Unknown(String reason) implements Fate {
        @Override
        public String describe(Field field) {
            return reason;
        }
    }
}
