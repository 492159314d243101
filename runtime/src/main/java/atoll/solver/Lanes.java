package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.kernel.LaneKernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Advances many runs of one model together, each with its own step length. The arithmetic of an explicit attempt is
 * done in loops across the runs that the JIT vectorises, and a {@link Cruise} aims the next. Every stiff step, jump and
 * warning is left to the run's own {@link Simulation}. The arithmetic and the decisions are the same as there, so a run
 * gives the same bits here as alone, whatever its neighbours and the processor's vector width.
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
    private final List<Cruise> cruises = new ArrayList<>();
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
        while (riders.size() < WIDTH && started < count) {
            Rider rider = start();
            if (rider != null) {
                riders.add(rider);
                board(riders.size() - 1);
            }
        }
        while (riders.size() >= FEWEST) {
            requireNonNull(attempts).make(riders.size());
            judge();
        }
        for (int lane = 0; lane < riders.size(); lane++) {
            alight(lane, true).advance(true, true);
        }
    }

    /** The next run that has an attempt for a lane, if any is left. */
    private @Nullable Rider start() {
        while (started < count) {
            int number = started++;
            Rider rider;
            try {
                rider = new Rider(starter.apply(number), number);
            } catch (Fault fault) {
                refusal.accept(fault, number);
                continue;
            }
            if (attempts == null && count >= FEWEST) {
                rider.simulation.equations().dynamics.laneRates.get().ifPresent(this::open);
            }
            rider.advance(false, attempts == null);
            if (rider.method != null) {
                return rider;
            }
        }
        return null;
    }

    private void open(LaneKernel kernel) {
        attempts = new Attempts(kernel, WIDTH);
        for (int lane = 0; lane < WIDTH; lane++) {
            cruises.add(new Cruise(attempts, lane));
        }
    }

    /** From the last lane down, so that a rider who moves into a gap has been judged. */
    private void judge() {
        for (int lane = riders.size() - 1; lane >= 0; lane--) {
            if (!cruises.get(lane).judge()) {
                attend(requireNonNull(attempts), lane);
            }
        }
    }

    private void attend(Attempts shared, int lane) {
        boolean judged = cruises.get(lane).turnedStiff();
        Rider rider = alight(lane, judged);
        if (judged || !isRejected(shared, lane, requireNonNull(rider.method))) {
            rider.advance(true, false);
        }
        if (rider.method == null) {
            replace(lane);
        } else {
            board(lane);
        }
    }

    /** Gives a method its attempt, and says whether it has aimed another for the lane. */
    private static boolean isRejected(Attempts shared, int lane, DormandPrince method) {
        double error = shared.error(lane);
        if (error <= 1) {
            shared.end(lane, method.step.after, method.step.ratesAfter);
        }
        if (error <= 1 && !method.missedPulse()) {
            method.adopt(shared, lane, error, shared.root(lane));
        } else if (Double.isFinite(error)) {
            method.reject(error <= 1 ? Double.NaN : shared.root(lane));
            return !method.isCornered();
        }
        // After an undefined value, the run makes that attempt again by itself.
        return false;
    }

    /** Gives the lane of a run that is over to a new one, or else to the last rider. */
    private void replace(int lane) {
        Rider next = start();
        int last = riders.size() - 1;
        if (next == null) {
            next = lane < last ? alight(last, true) : null;
            riders.remove(last);
        }
        if (next != null) {
            riders.set(lane, next);
            board(lane);
        }
    }

    private void board(int lane) {
        Rider rider = riders.get(lane);
        double quiet = Math.min(rider.simulation.quietUntil(), rider.follower.quietUntil());
        cruises.get(lane).board(rider.simulation, requireNonNull(rider.method), quiet);
    }

    private Rider alight(int lane, boolean judged) {
        Rider rider = riders.get(lane);
        cruises.get(lane).alight(rider.simulation, requireNonNull(rider.method), judged);
        return rider;
    }
}
