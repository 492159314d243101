package atoll.tape;

import atoll.diagnostic.Fault;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.tape.Step.Op;
import atoll.web.WebCodes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Some expressions as steps, each computed once. Unlike a kernel, a tape belongs to one scenario: a term whose
 * parameter is zero is not on it, and it can be cut down to the species that are present. It is immutable.
 */
public final class Tape {
    final Step[] steps;
    final int[] outputs;
    /** Where each step's operands start in an array with one entry for each operand of each step. */
    final int[] firstEdge;

    private final int inputs;

    Tape(Step[] steps, int[] outputs, int inputs) {
        this.steps = steps;
        this.outputs = outputs;
        this.inputs = inputs;
        firstEdge = new int[steps.length + 1];
        for (int at = 0; at < steps.length; at++) {
            firstEdge[at + 1] = firstEdge[at] + steps[at].operands().length;
        }
    }

    /**
     * Records expressions. The inputs are the compartments, then the free parameters. Parameters that follow a free one
     * go on following it.
     */
    public static Tape of(Scenario scenario, List<Ref> free, List<Expr> expressions) {
        for (Ref ref : free) {
            if (scenario.model().feedsCalibration(ref)) {
                Symbol symbol = scenario.model().symbol(ref);
                throw new Fault(
                        WebCodes.FIXED_BY_BALANCE,
                        symbol.span(),
                        "'" + symbol.name()
                                + "' is an input of the balance, so each of its values is another web, and no branch runs through them.",
                        "Sweep it with 'for', or follow a driver such as a fleet's effort, productivity or vulnerability.");
            }
            if (scenario.model().feedsSnapshot(ref)) {
                Symbol symbol = scenario.model().symbol(ref);
                throw new Fault(
                        WebCodes.FIXED_BY_BALANCE,
                        symbol.span(),
                        "A parameter that is declared with 'initial' reads '" + symbol.name()
                                + "', so each of its values is another model, and no branch runs through them.",
                        "Sweep it with 'for', or write that parameter without 'initial'.");
            }
        }
        return new Transcription(scenario, free, false).record(expressions);
    }

    /** Records expressions whose inputs are the compartments, then an amount added to each parameter. */
    public static Tape withShifts(Scenario scenario, List<Expr> expressions) {
        return new Transcription(scenario, scenario.model().refs(Ref.Kind.PARAMETER), true).record(expressions);
    }

    /** Records expressions whose inputs are the compartments, then their delayed values, then time. */
    public static Tape withClockAndPast(Scenario scenario, List<Expr> expressions) {
        Tape plain = of(scenario, List.of(), expressions);
        int size = plain.inputs;
        Recorder recorder = new Recorder();
        IntUnaryOperator clock =
                at -> recorder.step(at).op() == Op.CLOCK && recorder.step(at).operands().length == 0
                        ? recorder.input(2 * size)
                        : at;
        return recorder.finish(
                recorder.copy(plain, recorder::input, at -> {
                    Step step = recorder.step(at);
                    boolean delayed = step.op() == Op.CLOCK
                            && step.operands().length == 1
                            && recorder.step(step.operands()[0]).op() == Op.INPUT;
                    return delayed
                            ? recorder.input(Math.min(
                                    2 * size,
                                    size
                                            + (int) recorder.step(step.operands()[0])
                                                    .value()))
                            : clock.applyAsInt(at);
                }),
                2 * size + 1);
    }

    /**
     * Records the initial state, with inputs as for {@link #withShifts}: here a compartment's is an amount added too.
     */
    public static Tape ofInitialState(Scenario scenario) {
        return new Transcription(scenario, scenario.model().refs(Ref.Kind.PARAMETER), true).recordInitialState();
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return outputs.length;
    }

    /** The cost of one evaluation, in operations. */
    public int cost() {
        return steps.length + firstEdge[steps.length] / 2;
    }

    /** Whether it reads time or a delayed value. Such a tape reads time as zero, and the past as the present. */
    public boolean readsClock() {
        return Arrays.stream(steps).anyMatch(step -> step.op() == Op.CLOCK);
    }

    /** Whether it reads time itself. */
    public boolean readsTime() {
        return Arrays.stream(steps).anyMatch(step -> step.op() == Op.CLOCK && step.operands().length == 0);
    }

    /** Whether it reads a delayed value. */
    public boolean readsPast() {
        return Arrays.stream(steps).anyMatch(step -> step.op() == Op.CLOCK && step.operands().length > 0);
    }

    /** For each output, the inputs that it reads. */
    public BitSet[] reads() {
        int[][] cones = cones();
        BitSet[] reads = new BitSet[cones.length];
        for (int row = 0; row < reads.length; row++) {
            reads[row] = new BitSet();
            for (int at : cones[row]) {
                if (steps[at].op() == Op.INPUT) {
                    reads[row].set((int) steps[at].value());
                }
            }
        }
        return reads;
    }

    /** This tape with numbers for its last inputs. */
    public Tape fixing(double[] last) {
        int kept = inputs - last.length;
        Recorder recorder = new Recorder();
        return recorder.finish(
                recorder.copy(
                        this, input -> input < kept ? recorder.input(input) : recorder.constant(last[input - kept])),
                kept);
    }

    /** For each output, the steps that it needs, last first. */
    int[][] cones() {
        int[][] cones = new int[outputs.length][];
        int[] seen = new int[steps.length];
        int[] found = new int[steps.length];
        for (int row = 0; row < outputs.length; row++) {
            int count = 0;
            found[count++] = outputs[row];
            for (int next = 0; next < count; next++) {
                for (int operand : steps[found[next]].operands()) {
                    if (seen[operand] != row + 1 && steps[operand].op() != Op.CONSTANT) {
                        seen[operand] = row + 1;
                        found[count++] = operand;
                    }
                }
            }
            Arrays.sort(found, 0, count);
            cones[row] = new int[count];
            for (int at = 0; at < count; at++) {
                cones[row][at] = found[count - 1 - at];
            }
        }
        return cones;
    }
}
