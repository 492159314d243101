package atoll.ensemble;

import atoll.chain.ChainCodes;
import atoll.chain.Individuals;
import atoll.diagnostic.Diagnostic;
import atoll.kernel.Evaluator;
import atoll.kernel.Jacobian;
import atoll.model.Symbol;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.PoissonSamplerCache;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * The two approximations for large counts. A leap is short beside the time in which any compartment turns over or
 * relaxes, and uses the rates at its expected midpoint (Gillespie, 2001). Each flow fires a Poisson number of times, or
 * for the Langevin equation a normal one.
 *
 * <p>As in Cao, Gillespie and Petzold (2005), a flow that is about to empty a compartment fires singly, at exact times;
 * and a leap that would make a count or a rate negative is taken again at half the length.
 */
final class Leaps implements Stepper {
    /** The share of a compartment that may turn over in a leap. Spreads come out about half of this too wide. */
    private static final double TURNOVER = 0.02;

    /** The share by which a rate may change in a leap that strays by so many standard deviations. */
    private static final double RATE_CHANGE = 0.15;

    private static final double SPREADS = 4;
    private static final double FEW_FIRINGS = 10;
    private static final int EXACT_JUMPS = 50;
    private static final double LARGEST_POISSON_MEAN = 1e9;
    private static final PoissonSamplerCache POISSON = new PoissonSamplerCache(0, 1000);

    private final History history;
    private final boolean continuous;
    private final Direct exact;
    private final @Nullable Ceilings ceilings;
    private final Evaluator evaluator;
    private final Jacobian jacobian;
    private final Evaluator slopes;
    private final double[] entries;
    private final double[] rates;
    private final double[] midpoint;
    private final boolean[] critical;
    private final double[] before;
    private final double[] turnover;

    Leaps(History history) {
        this.history = history;
        continuous = history.plan.method() == Plan.Method.LANGEVIN;
        exact = new Direct(history);
        ceilings = history.chain.isTimed() ? new Ceilings(history) : null;
        evaluator = history.chain.rates().evaluator(history.parameters);
        jacobian = Jacobian.of(history.chain.model());
        slopes = jacobian.kernel().evaluator(history.parameters);
        entries = new double[jacobian.entries()];
        rates = new double[history.touched.length];
        midpoint = new double[rates.length];
        critical = new boolean[rates.length];
        before = new double[history.counts.length];
        turnover = new double[before.length];
    }

    @Override
    public void begin() {
        if (ceilings != null) {
            ceilings.begin();
        }
    }

    @Override
    public void refresh() {
        // Each leap starts by computing its rates.
    }

    @Override
    public void useParameters(double[] values) {
        exact.useParameters(values);
        evaluator.parameters(values);
        slopes.parameters(values);
    }

    @Override
    public void advance(double until) {
        while (history.time < until) {
            double total = computeRates();
            double length = Math.min(longestLeap(), history.plan.until() - history.plan.from());
            System.arraycopy(history.counts, 0, before, 0, before.length);
            while (total > 0
                    && (continuous || total * length >= FEW_FIRINGS)
                    && (movesARate(length, SPREADS) || movesARate(length, -SPREADS))) {
                length /= 2;
            }
            double limit = until;
            if (ceilings != null) {
                ceilings.open(TURNOVER, TURNOVER);
                limit = Math.min(until, ceilings.end());
            }
            if (!continuous && total * length < FEW_FIRINGS) {
                // A stretch with no jump is work too, or a vast span could be neither refused nor stopped.
                history.spend(1);
                exact.begin();
                exact.advance(Math.min(limit, history.time + Math.min(EXACT_JUMPS / total, EXACT_JUMPS * length)));
                return;
            }
            double end = Math.min(limit, history.time + length);

            if (history.triggers.watchesTime) {
                end = Math.min(end, history.triggers.firstChange(history.time, end));
            }
            leap(end);
            if (history.triggers.watches) {
                return;
            }
        }
    }

    private double computeRates() {
        evaluator.evaluate(history.time, history.amounts, rates);
        Arrays.fill(turnover, 0);
        double total = 0;
        for (int jump = 0; jump < rates.length; jump++) {
            // A continuous count can stop just past the whole number at which a rate reaches zero.
            rates[jump] = continuous && rates[jump] < 0 && rates[jump] > -1e300 && isJustPast(jump)
                    ? 0
                    : exact.checked(jump, rates[jump]);
            total += rates[jump];
            critical[jump] = false;
            for (int k = 0; k < history.touched[jump].length; k++) {
                int i = history.touched[jump][k];
                double change = history.changes[jump][k];
                turnover[i] += Math.abs(change) * rates[jump];
                critical[jump] |= !continuous
                        && change < 0
                        && !history.chain.isSigned(i)
                        && history.counts[i] < -change * FEW_FIRINGS;
                if (continuous
                        && change < 0
                        && history.counts[i] == 0
                        && rates[jump] > 0
                        && !history.chain.isSigned(i)) {
                    throw history.chain.firesFromEmpty(jump, i, history.time, history.amounts);
                }
            }
        }
        return total;
    }

    private boolean isJustPast(int jump) {
        return IntStream.of(history.touched[jump]).anyMatch(i -> history.counts[i] != Math.rint(history.counts[i]));
    }

    private double longestLeap() {
        slopes.evaluate(history.time, history.amounts, entries);
        double pace = 0;
        for (int i = 0; i < turnover.length; i++) {
            pace = Math.max(pace, turnover[i] / Math.max(Math.abs(history.counts[i]), 1 / TURNOVER));
            for (int entry = jacobian.rowStart()[i]; entry < jacobian.rowStart()[i + 1]; entry++) {
                if (jacobian.columns()[entry] == i && Double.isFinite(entries[entry])) {
                    pace = Math.max(pace, Math.abs(entries[entry]));
                }
            }
        }
        return TURNOVER / pace;
    }

    /**
     * Whether a leap that strays some standard deviations could change a rate by much, as it does across a threshold.
     */
    private boolean movesARate(double length, double spreads) {
        history.spend(rates.length);
        for (int jump = 0; jump < rates.length; jump++) {
            fire(jump, rates[jump] * length);
        }
        for (int i = 0; i < before.length; i++) {
            double count = history.counts[i] + spreads * Math.sqrt(turnover[i] * length);
            history.set(i, history.chain.isSigned(i) ? count : Math.max(0, count));
        }
        evaluator.evaluate(history.time, history.amounts, midpoint);
        restore();
        for (int jump = 0; jump < rates.length; jump++) {
            if ((Math.abs(midpoint[jump] - rates[jump]) - RATE_CHANGE * rates[jump]) * length > 0.1) {
                return true;
            }
        }
        return false;
    }

    private void leap(double longest) {
        double start = history.time;
        double rare = IntStream.range(0, rates.length)
                .filter(jump -> critical[jump])
                .mapToDouble(jump -> rates[jump])
                .sum();
        double single = rare > 0 ? start + history.waits.sample() / rare : Double.POSITIVE_INFINITY;
        double end = Math.min(longest, single);
        while (!tryLeap(start, end)) {
            restore();
            end = start + (end - start) / 2;
        }
        history.time = end;
        if (end == single) {
            double point = history.random.nextDouble() * rare;
            int jump = -1;
            while (point >= 0 && jump < rates.length - 1) {
                point -= critical[++jump] ? rates[jump] : 0;
            }
            int chosen = jump;
            evaluator.evaluate(end, history.amounts, midpoint);
            if (critical[chosen] && midpoint[chosen] > 0) {
                history.jump(chosen);
            }
        }
    }

    private void restore() {
        for (int i = 0; i < before.length; i++) {
            history.set(i, before[i]);
        }
    }

    private boolean tryLeap(double start, double end) {
        history.spend(5 * rates.length);
        for (int jump = 0; jump < rates.length; jump++) {
            fire(jump, rates[jump] * (end - start) / 2);
        }
        evaluator.evaluate((start + end) / 2, history.amounts, midpoint);
        restore();
        for (int jump = 0; jump < rates.length; jump++) {
            double mean = (midpoint[jump] >= 0 ? midpoint[jump] : rates[jump]) * (end - start);
            if (!critical[jump] && mean > 0) {
                fire(jump, draw(mean));
            }
        }
        for (int i = 0; i < before.length; i++) {
            if (!(Math.abs(history.counts[i]) < Individuals.LARGEST)) {
                throw history.tooMuchWork();
            }
            if (history.counts[i] < 0 && !history.chain.isSigned(i)) {
                if (!continuous) {
                    return false;
                }
                history.set(i, 0);
                Symbol symbol = history.chain.model().compartments().get(i).symbol();
                history.warnings.computeIfAbsent(
                        symbol.span(),
                        span -> new Diagnostic(
                                ChainCodes.TOO_FEW_FOR_LANGEVIN,
                                span,
                                "'" + symbol.family()
                                        + "' falls to zero in some runs, where the Langevin approximation does not hold. It was kept from going below.",
                                "For small counts and for extinction, use method = exact or tau."));
            }
        }
        if (continuous) {
            return true;
        }
        evaluator.evaluate(start, history.amounts, midpoint);
        // A leap with at most one firing in it is as good as exact, so what it finds is the model's own fault.
        return DoubleStream.of(midpoint).noneMatch(rate -> rate < 0)
                || DoubleStream.of(rates).sum() * (end - start) < 0.5;
    }

    private double draw(double mean) {
        if (!continuous && mean < LARGEST_POISSON_MEAN) {
            return POISSON.createSharedStateSampler(history.random, mean).sample();
        }
        double firings = mean
                + Math.sqrt(mean)
                        * ZigguratSampler.NormalizedGaussian.of(history.random).sample();
        return continuous ? firings : Math.rint(firings);
    }

    private void fire(int jump, double times) {
        for (int k = 0; k < history.touched[jump].length; k++) {
            int i = history.touched[jump][k];
            history.set(i, history.counts[i] + times * history.changes[jump][k]);
        }
    }
}
