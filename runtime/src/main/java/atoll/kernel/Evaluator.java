package atoll.kernel;

import java.util.Objects;

/** Runs a {@link Kernel} on one thread, with no allocation. An undefined value comes out as NaN or an infinity. */
public final class Evaluator {
    private final Block[] setup;
    private final Block[] body;
    private final double[] memory;
    private final int parameters;
    private boolean stale;

    Evaluator(Program program, int parameters) {
        this.setup = program.setup();
        this.body = program.body();
        this.memory = program.memory().clone();
        this.parameters = parameters;
    }

    /** Takes new values for all parameters. None follows another here: that is a {@link Scenario}'s work. */
    public void parameters(double[] values) {
        System.arraycopy(values, 0, memory, 0, parameters);
        stale = true;
    }

    /** Changes one parameter, and no other. */
    public void parameter(int index, double value) {
        memory[Objects.checkIndex(index, parameters)] = value;
        stale = true;
    }

    /**
     * Writes each expression's value to {@code out}, which must not be {@code state}. Either may be longer than needed.
     */
    public void evaluate(double time, double[] state, double[] out) {
        if (stale) {
            prepare(state, out);
        }
        if (body.length == 1) {
            body[0].run(time, state, memory, out);
            return;
        }
        for (Block block : body) {
            block.run(time, state, memory, out);
        }
    }

    private void prepare(double[] state, double[] out) {
        for (Block block : setup) {
            block.run(0, state, memory, out);
        }
        stale = false;
    }
}
