package atoll.roots;

import atoll.dynamics.Field;
import atoll.dynamics.Newton;
import atoll.dynamics.Vectors;
import atoll.model.Interval;
import atoll.tape.Enclosure;
import atoll.tape.Faces;
import atoll.tape.Tape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The search of one face of the state space: one choice of which compartments are empty, positive or negative. */
final class FaceSearch {
    /** No search looks at magnitudes beyond this or its reciprocal, unless the initial state is near them. */
    static final double REACH = 1e30;

    private final Field field;
    private final int[] signs;
    private final int[] present;
    private final BoxSearch boxes;
    private final Finds finds;
    private final Budget budget;
    private final List<double[]> jumps;
    private boolean continuum;

    FaceSearch(Field field, int[] signs, Finds finds, Budget budget, List<double[]> jumps) {
        this.field = field;
        this.signs = signs;
        this.finds = finds;
        this.budget = budget;
        this.jumps = jumps;
        present = IntStream.range(0, signs.length).filter(at -> signs[at] != 0).toArray();
        budget.spend(15.0 * field.tape().cost());
        boxes = new BoxSearch(
                Faces.restrict(field.tape(), signs, field.totals().rows()),
                new BoxSearch.Box(
                        Arrays.stream(present)
                                .mapToDouble(
                                        at -> magnitudes(field, at, signs[at]).low())
                                .toArray(),
                        Arrays.stream(present)
                                .mapToDouble(
                                        at -> magnitudes(field, at, signs[at]).high())
                                .toArray()),
                Arrays.stream(present).mapToDouble(field::scale).toArray());
    }

    /** The magnitudes that a compartment of this sign may have. The ends are crossed if there are none. */
    private static Interval magnitudes(Field field, int at, int sign) {
        Interval range = field.range(at);
        double low = Math.max(Math.min(1 / REACH, field.scale(at) * 1e-15), sign > 0 ? range.low() : -range.high());
        double high = Math.min(Math.max(REACH, field.scale(at) * 1e15), sign > 0 ? range.high() : -range.low());
        return new Interval(low * (1 - 1e-12), high * (1 + 1e-12));
    }

    /** The faces that a first look cannot rule out, or nothing if there are more than a limit. */
    static Optional<List<int[]>> list(Field field, int limit, Budget budget) {
        Tape conditions = Faces.withTotals(field.tape(), field.totals().rows());
        double[] low = new double[field.size()];
        double[] high = new double[field.size()];
        for (int at = 0; at < low.length; at++) {
            low[at] = field.range(at).low() >= 0
                    ? field.range(at).low() * (1 - 1e-12)
                    : -magnitudes(field, at, -1).high();
            high[at] = field.range(at).high() <= 0
                    ? field.range(at).high() * (1 - 1e-12)
                    : magnitudes(field, at, 1).high();
        }
        record Partial(int[] signs, double[] low, double[] high) {}
        Enclosure enclosure = new Enclosure(conditions);
        Deque<Partial> open = new ArrayDeque<>(List.of(new Partial(new int[0], low, high)));
        List<int[]> faces = new ArrayList<>();
        while (!open.isEmpty()) {
            Partial next = open.pop();
            int at = next.signs.length;
            if (faces.size() > limit || budget.isSpent()) {
                return Optional.empty();
            }
            if (at == low.length) {
                faces.add(next.signs);
                continue;
            }
            for (int sign : new int[] {-1, 1, 0}) {
                Interval allowed = sign == 0 ? new Interval(0, 0) : magnitudes(field, at, sign);
                double from = Math.max(next.low[at], sign < 0 ? -allowed.high() : allowed.low());
                double to = Math.min(next.high[at], sign < 0 ? -allowed.low() : allowed.high());
                Partial child = new Partial(
                        Arrays.copyOf(next.signs, at + 1),
                        Vectors.with(next.low, at, from),
                        Vectors.with(next.high, at, to));
                child.signs[at] = sign;
                budget.spend(from <= to ? 2.0 * conditions.cost() : 0);
                // A rate with no value where a compartment is empty may still have a limit there, so only the face can
                // decide.
                if (from <= to && (enclosure.contract(child.low, child.high) || enclosure.metUndefined())) {
                    open.push(
                            enclosure.metUndefined()
                                    ? new Partial(
                                            child.signs,
                                            Vectors.with(next.low, at, from),
                                            Vectors.with(next.high, at, to))
                                    : child);
                }
            }
        }
        return Optional.of(faces);
    }

    boolean isDone() {
        return boxes.isDone() && !continuum;
    }

    /** Whether it met a continuum, round which boxes can never be decided. */
    boolean metContinuum() {
        return continuum;
    }

    void prune(int rounds) {
        boxes.run(continuum ? 0 : rounds, budget, magnitudes -> {
            double[] near = state(magnitudes);
            budget.spend(3 * Budget.newtonStep(field));
            double[] units = field.units(near, 1e-6);
            Optional<double[]> root = Newton.solve(field, near, Newton.Mode.NEAR)
                    .filter(found -> Vectors.distance(found, near, units) < 1e-3)
                    .or(() -> Newton.solve(field, near, Newton.Mode.SHORTEST));
            if (root.isPresent()) {
                continuum = finds.add(root.get());
                if (finds.metHorizon() && finds.isFar(near)) {
                    boxes.confine(Arrays.stream(present)
                            .mapToDouble(at -> Finds.HORIZON * field.scale(at))
                            .toArray());
                }
            } else if (jumps.isEmpty() && present.length > 0 && field.at(near).error() > 1e-6) {
                jumps.add(near);
            }
            return !continuum;
        });
    }

    /** Tries Newton's method from points in the boxes that are undecided, and from points round the initial state. */
    void sample(int starts) {
        SplittableRandom random = new SplittableRandom(Arrays.hashCode(signs));
        List<BoxSearch.Box> left = boxes.remaining();
        for (int start = 0; start < starts && !budget.isSpent(); start++) {
            double[] magnitudes = new double[present.length];
            BoxSearch.Box box = start % 3 == 2 && !left.isEmpty() ? left.get(random.nextInt(left.size())) : null;
            double shared = random.nextGaussian() * (start % 4);
            for (int at = 0; at < magnitudes.length; at++) {
                Interval allowed = box == null
                        ? magnitudes(field, present[at], signs[present[at]])
                        : new Interval(box.low()[at], box.high()[at]);
                double guess = field.scale(present[at]) * Math.exp(shared + random.nextGaussian() * (start % 5));
                double least = Math.max(allowed.low(), allowed.high() * 1e-3);
                magnitudes[at] = guess > allowed.high()
                        ? least + (allowed.high() - least) * random.nextDouble()
                        : Math.max(guess, allowed.low());
            }
            budget.spend(25 * Budget.newtonStep(field));
            Newton.solve(field, state(magnitudes), Newton.Mode.ON_FACE).ifPresent(root -> continuum |= finds.add(root));
        }
    }

    private double[] state(double[] magnitudes) {
        double[] state = new double[signs.length];
        for (int at = 0; at < present.length; at++) {
            state[present[at]] = signs[present[at]] * magnitudes[at];
        }
        return state;
    }
}
