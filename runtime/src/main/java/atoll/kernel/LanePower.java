package atoll.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A power in each lane. Where all lanes have one whole exponent, as with a Hill coefficient that is not swept, it is a
 * loop of the very products that {@link Operations#power} makes, which can be vectorised.
 */
final class LanePower implements LaneLoop {
    private static final String LEAF = String.valueOf(Op.PARAMETER.code());

    private final LaneLoop general = LaneEmitter.loop(LEAF + LEAF + Op.POWER.code());
    private final AtomicReferenceArray<LaneLoop> whole = new AtomicReferenceArray<>(Operations.WHOLE_POWERS + 1);

    @Override
    public void run(double[][] rows, int[] places, int lanes) {
        double[] exponents = rows[places[1]];
        int exponent = (int) exponents[0];
        if (exponent != exponents[0]
                || exponent < 1
                || exponent > Operations.WHOLE_POWERS
                || !Arrays.equals(exponents, 0, lanes - 1, exponents, 1, lanes)) {
            general.run(rows, places, lanes);
            return;
        }
        if (whole.get(exponent) == null) {
            whole.set(exponent, LaneEmitter.loop(shape(exponent)));
        }
        int[] bases = new int[Integer.bitCount(exponent) + 1];
        Arrays.fill(bases, places[0]);
        bases[bases.length - 1] = places[2];
        whole.get(exponent).run(rows, bases, lanes);
    }

    private static String shape(int exponent) {
        StringBuilder shape = new StringBuilder();
        String factor = LEAF;
        for (int bit = 1; bit <= exponent; bit *= 2) {
            if ((exponent & bit) != 0) {
                shape.append(shape.isEmpty() ? factor : factor + Op.MULTIPLY.code());
            }
            factor += Op.SQUARE.code();
        }
        return shape.toString();
    }
}
