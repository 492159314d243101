package atoll.ensemble;

import atoll.expression.Ref;
import atoll.kernel.Evaluator;
import org.jspecify.annotations.Nullable;

/** The direct method for a small model: every rate is computed after every jump. */
final class Direct extends Exact {
    private final Evaluator evaluator;
    private final double[] rates;
    private final double[] sums;
    private final double[] instant;
    private final @Nullable Memo memo;

    Direct(History history) {
        super(history);
        evaluator = history.chain.rates().evaluator(history.parameters);
        rates = new double[history.touched.length];
        sums = new double[rates.length];
        instant = new double[rates.length];
        boolean fixed = history.chain.model().events().stream()
                .flatMap(event -> event.assignments().stream())
                .noneMatch(assignment -> assignment.target().kind() == Ref.Kind.PARAMETER);
        memo = fixed ? new Memo(history, this) : null;
    }

    @Override
    double shortcut(double until, double left) {
        return memo == null ? left : memo.advance(until, left);
    }

    /** The running sums of the rates. */
    double[] sums() {
        return sums;
    }

    @Override
    public void useParameters(double[] values) {
        evaluator.parameters(values);
    }

    @Override
    void computeAll() {
        evaluator.evaluate(history.time, history.amounts, rates);
        if (ceilings != null) {
            for (int jump : ceilings.timed()) {
                rates[jump] = ceilings.ceiling(jump, checked(jump, rates[jump]));
            }
        }
        double sum = 0;
        for (int jump = 0; jump < rates.length; jump++) {
            sum += checked(jump, rates[jump]);
            sums[jump] = sum;
        }
        total = sum;
    }

    @Override
    void computeAfter(int jump) {
        computeAll();
    }

    /** Which jump it is cannot be foreseen, so it is counted from sign bits, with no branch to mispredict. */
    @Override
    int select(double share) {
        double point = share * total;
        int jump = sums.length - 1;
        for (int k = 0; k < sums.length - 1; k++) {
            jump += (int) (Double.doubleToRawLongBits(point - sums[k]) >> 63);
        }
        return jump;
    }

    @Override
    double rate(int jump) {
        evaluator.evaluate(history.time, history.amounts, instant);
        return checked(jump, instant[jump]);
    }

    @Override
    double bound(int jump) {
        return rates[jump];
    }
}
