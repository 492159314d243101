package atoll.solver;

import java.util.Arrays;

/** {@link Factors} with few entries in each row, as those of a chain have. They are made row by row. */
final class ShiftedLu implements Factors {
    private final Sparsity pattern;
    private final int[] start;
    private final int[] columns;
    private final int[] diagonal;
    private final int[] order;

    /** The factors of the real matrix, and the two parts of the complex one's. Pivots are kept inverted. */
    private final double[] real;

    private final double[] re;
    private final double[] im;

    private final double[] rowReal;
    private final double[] rowRe;
    private final double[] rowIm;

    ShiftedLu(Sparsity pattern) {
        this.pattern = pattern;
        start = pattern.factorStart;
        columns = pattern.factorColumns;
        diagonal = pattern.factorDiagonal;
        order = pattern.order;
        real = new double[columns.length];
        re = new double[columns.length];
        im = new double[columns.length];
        rowReal = new double[pattern.size];
        rowRe = new double[pattern.size];
        rowIm = new double[pattern.size];
    }

    @Override
    public void factor(double[] jacobian, double gamma, double alpha, double beta) {
        for (int row = 0; row < order.length; row++) {
            for (int k = start[row]; k < start[row + 1]; k++) {
                rowReal[columns[k]] = 0;
                rowRe[columns[k]] = 0;
                rowIm[columns[k]] = 0;
            }
            for (int k = pattern.rowStart[order[row]]; k < pattern.rowStart[order[row] + 1]; k++) {
                int column = pattern.place[pattern.columns[k]];
                rowReal[column] = -jacobian[k];
                rowRe[column] = -jacobian[k];
            }
            boolean total = order[row] >= pattern.states;
            rowReal[row] += total ? 1 : gamma;
            rowRe[row] += total ? 1 : alpha;
            rowIm[row] = total ? 0 : beta;
            for (int k = start[row]; k < diagonal[row]; k++) {
                eliminate(columns[k], k);
            }
            for (int k = diagonal[row]; k < start[row + 1]; k++) {
                real[k] = rowReal[columns[k]];
                re[k] = rowRe[columns[k]];
                im[k] = rowIm[columns[k]];
            }
            int pivot = diagonal[row];
            double scale = 1 / (Math.abs(re[pivot]) + Math.abs(im[pivot]));
            double a = re[pivot] * scale;
            double b = im[pivot] * scale;
            double inverse = scale / (a * a + b * b);
            real[pivot] = 1 / real[pivot];
            re[pivot] = a * inverse;
            im[pivot] = -b * inverse;
        }
    }

    private void eliminate(int column, int at) {
        int pivot = diagonal[column];
        double m = rowReal[column] * real[pivot];
        double a = rowRe[column] * re[pivot] - rowIm[column] * im[pivot];
        double b = rowRe[column] * im[pivot] + rowIm[column] * re[pivot];
        real[at] = m;
        re[at] = a;
        im[at] = b;
        if (m == 0 && a == 0 && b == 0) {
            return;
        }
        for (int k = pivot + 1, end = start[column + 1]; k < end; k++) {
            int j = columns[k];
            rowReal[j] -= m * real[k];
            rowRe[j] -= a * re[k] - b * im[k];
            rowIm[j] -= a * im[k] + b * re[k];
        }
    }

    @Override
    public void solve(double[] x) {
        Arrays.fill(x, pattern.states, order.length, 0);
        for (int row = 0; row < order.length; row++) {
            double total = x[order[row]];
            for (int k = start[row]; k < diagonal[row]; k++) {
                total -= real[k] * rowReal[columns[k]];
            }
            rowReal[row] = Factors.flush(total);
        }
        for (int row = order.length - 1; row >= 0; row--) {
            double total = rowReal[row];
            for (int k = diagonal[row] + 1; k < start[row + 1]; k++) {
                total -= real[k] * rowReal[columns[k]];
            }
            rowReal[row] = Factors.flush(total * real[diagonal[row]]);
            x[order[row]] = rowReal[row];
        }
    }

    @Override
    public void solve(double[] x, double[] y) {
        Arrays.fill(x, pattern.states, order.length, 0);
        Arrays.fill(y, pattern.states, order.length, 0);
        for (int row = 0; row < order.length; row++) {
            double a = x[order[row]];
            double b = y[order[row]];
            for (int k = start[row]; k < diagonal[row]; k++) {
                a -= re[k] * rowRe[columns[k]] - im[k] * rowIm[columns[k]];
                b -= re[k] * rowIm[columns[k]] + im[k] * rowRe[columns[k]];
            }
            rowRe[row] = Factors.flush(a);
            rowIm[row] = Factors.flush(b);
        }
        for (int row = order.length - 1; row >= 0; row--) {
            double a = rowRe[row];
            double b = rowIm[row];
            for (int k = diagonal[row] + 1; k < start[row + 1]; k++) {
                a -= re[k] * rowRe[columns[k]] - im[k] * rowIm[columns[k]];
                b -= re[k] * rowIm[columns[k]] + im[k] * rowRe[columns[k]];
            }
            int pivot = diagonal[row];
            rowRe[row] = Factors.flush(a * re[pivot] - b * im[pivot]);
            rowIm[row] = Factors.flush(a * im[pivot] + b * re[pivot]);
            x[order[row]] = rowRe[row];
            y[order[row]] = rowIm[row];
        }
    }
}
