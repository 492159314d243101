package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Advances many runs of one model together, each with its own step length. Only the arithmetic of an explicit attempt
 * is shared, in loops across the runs that the JIT vectorises. Every decision, and every stiff step, jump and warning,
 * is left to each run's own {@link Simulation}, which gets its state back whenever it has to look at it; and the arithmetic is done in the same order. So a run gives the same
 * bits here as alone, whatever its neighbours and the processor's vector width.
 */
public final class Lanes<T extends Follower> {
    private static final int WIDTH = 192;

    /** Fewer runs than this are faster one by one. */
    private static final int FEWEST = 16;

    /** The lanes empty at the end of a batch, so it fills them many times. */
    private static final int LARGEST_BATCH = 2048;

    private static final int CELLS_IN_BATCH = 250_000;

    private final int count;
    private final IntFunction<T> starter;
    private final ObjIntConsumer<T> receiver;
    private final ObjIntConsumer<Fault> refusal;
    private final List<Rider> riders = new ArrayList<>();
    private @Nullable Attempts attempts;
    private int started;

    /** A run in a lane. */
    private final class Rider {
        final T follower;
        final Simulation simulation;
        final int number;

        /** The method that waits for an attempt; null once the run is over. */
        @Nullable
        DormandPrince method;

        /** Up to this time, uneventful steps leave the state in the lane. */
        double quietUntil;

        /** Whether the lane has a later state than the run. */
        boolean stale;

        Rider(T follower, int number) {
            this.follower = follower;
            this.number = number;
            simulation = follower.simulation();
        }

        /** Goes on by itself, completing any step that is begun, until it has an attempt for a lane or is over. */
        void advance(boolean begun, boolean alone) {
            try {
                for (boolean going = begun; ; going = true) {
                    if (going) {
                        if (!simulation.step()) {
                            follower.finished();
                            break;
                        }
                        follower.stepped();
                    }
                    if (simulation.begin() instanceof DormandPrince explicit && !alone && !explicit.isCornered()) {
                        method = explicit;
                        quietUntil = Math.min(simulation.quietUntil(), follower.quietUntil());
                        return;
                    }
                }
            } catch (Fault fault) {
                follower.failed(fault);
            }
            method = null;
            receiver.accept(follower, number);
        }
    }

    private Lanes(int count, IntFunction<T> starter, ObjIntConsumer<T> receiver, ObjIntConsumer<Fault> refusal) {
        this.count = count;
        this.starter = starter;
        this.receiver = receiver;
        this.refusal = refusal;
    }

    /** How many runs to give {@link #follow} at a time, if each yields so many cells; 1 if lanes do not suit them. */
    public static int together(Dynamics dynamics, Method method, double cells) {
        int batch = (int) Math.min(LARGEST_BATCH, CELLS_IN_BATCH / cells);
        boolean explicit = method == Method.AUTO || method == Method.EXPLICIT;
        return explicit && batch >= 2 * FEWEST && dynamics.laneRates.get().isPresent() ? batch : 1;
    }

    /**
     * Follows numbered runs of one model to their ends, which they reach in no particular order.
     *
     * @param refusal learns of a run whose starter threw
     */
    public static <T extends Follower> void follow(
            int count, IntFunction<T> starter, ObjIntConsumer<T> receiver, ObjIntConsumer<Fault> refusal) {
        new Lanes<>(count, starter, receiver, refusal).run();
    }

    private void run() {
        for (fill(); riders.size() >= FEWEST; fill()) {
            Attempts shared = requireNonNull(attempts);
            shared.make(riders.size());
            for (int lane = 0; lane < riders.size(); lane++) {
                judge(shared, lane);
            }
            closeGaps(shared);
        }
        for (int lane = 0; lane < riders.size(); lane++) {
            restore(lane, riders.get(lane), true);
            riders.get(lane).advance(true, true);
        }
    }

    private void fill() {
        while (started < count && riders.size() < WIDTH) {
            int number = started++;
            Rider rider;
            try {
                rider = new Rider(starter.apply(number), number);
            } catch (Fault fault) {
                refusal.accept(fault, number);
                continue;
            }
            Equations equations = rider.simulation.equations();
            if (attempts == null && count >= FEWEST) {
                attempts = equations
                        .dynamics
                        .laneRates
                        .get()
                        .map(kernel -> new Attempts(kernel, WIDTH))
                        .orElse(null);
            }
            rider.advance(false, attempts == null);
            if (rider.method != null) {
                requireNonNull(attempts).pose(riders.size(), rider.simulation, rider.method);
                riders.add(rider);
            }
        }
    }

    private void judge(Attempts shared, int lane) {
        Rider rider = riders.get(lane);
        DormandPrince method = requireNonNull(rider.method);
        double error = shared.error(lane);
        if (error <= 1
                && method.step.end < rider.quietUntil
                && shared.isUneventful(lane)
                && rider.simulation.integrator().mayPass()) {
            method.adopt(shared, lane, error, shared.root(lane));
            rider.stale = true;
            if (rider.simulation.pass() instanceof DormandPrince && !method.isCornered()) {
                shared.aim(lane, method.step);
            } else {
                restore(lane, rider, true);
                resume(shared, lane, rider, false);
            }
        } else {
            attend(shared, lane, rider, method);
        }
    }

    private void attend(Attempts shared, int lane, Rider rider, DormandPrince method) {
        restore(lane, rider, false);
        double error = shared.error(lane);
        boolean again = false;
        if (error <= 1) {
            shared.end(lane, method.step.after, method.step.ratesAfter);
        }
        if (error <= 1 && !method.missedPulse()) {
            method.adopt(shared, lane, error, shared.root(lane));
        } else if (Double.isFinite(error)) {
            method.reject(error <= 1 ? Double.NaN : shared.root(lane));
            again = !method.isCornered();
        }
        // After an undefined value, the run makes that attempt again by itself.
        resume(shared, lane, rider, again);
    }

    private void restore(int lane, Rider rider, boolean atEnd) {
        if (rider.stale) {
            requireNonNull(attempts).restore(lane, atEnd, rider.simulation, requireNonNull(rider.method));
            rider.stale = false;
        }
    }

    private void resume(Attempts shared, int lane, Rider rider, boolean again) {
        if (!again) {
            rider.advance(true, false);
        }
        if (rider.method != null) {
            shared.pose(lane, rider.simulation, rider.method);
        }
    }

    /** The last riders move into the lanes of those that are over. */
    private void closeGaps(Attempts shared) {
        for (int lane = riders.size() - 1; lane >= 0; lane--) {
            if (riders.get(lane).method == null) {
                Rider last = riders.remove(riders.size() - 1);
                if (lane < riders.size()) {
                    riders.set(lane, last);
                    restore(riders.size(), last, true);
                    shared.pose(lane, last.simulation, requireNonNull(last.method));
                }
            }
        }
    }
}
