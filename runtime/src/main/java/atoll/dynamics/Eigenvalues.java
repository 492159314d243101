package atoll.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SwitchingEigenDecomposition_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Eigenvalues of matrices whose entries may differ by many orders of magnitude. */
public final class Eigenvalues {
    private Eigenvalues() {}

    /**
     * The groups of rows that depend on one another. A matrix's eigenvalues are those of these blocks (Tarjan, 1972).
     */
    static List<int[]> blocks(double[][] matrix) {
        List<int[]> blocks = new ArrayList<>();
        int[] link = new int[matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            if (link[row] == 0) {
                visit(matrix, row, link, new ArrayList<>(), blocks);
            }
        }
        return blocks;
    }

    private static void visit(double[][] matrix, int row, int[] link, List<Integer> stack, List<int[]> blocks) {
        stack.add(row);
        int depth = stack.size();
        link[row] = depth;
        for (int column = 0; column < matrix.length; column++) {
            if (matrix[row][column] != 0) {
                if (link[column] == 0) {
                    visit(matrix, column, link, stack, blocks);
                }
                link[row] = Math.min(link[row], link[column]);
            }
        }
        if (link[row] == depth) {
            int[] block = new int[stack.size() - depth + 1];
            for (int at = block.length - 1; at >= 0; at--) {
                block[at] = stack.remove(stack.size() - 1);
                link[block[at]] = Integer.MAX_VALUE;
            }
            blocks.add(block);
        }
    }

    /** A block, rescaled by powers of two until rows and columns are of a size (Parlett and Reinsch, 1969). */
    static double[][] balanced(double[][] matrix, int[] members) {
        int size = members.length;
        double[][] block = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                block[row][column] = matrix[members[row]][members[column]];
            }
        }
        boolean changed = size > 1;
        for (int pass = 0; pass < 100 && changed; pass++) {
            changed = false;
            for (int at = 0; at < size; at++) {
                double across = 0;
                double down = 0;
                for (int other = 0; other < size; other++) {
                    across += other == at ? 0 : Math.abs(block[at][other]);
                    down += other == at ? 0 : Math.abs(block[other][at]);
                }
                int shift = (Math.getExponent(across) - Math.getExponent(down)) / 2;
                double factor = Math.scalb(1.0, shift);
                if (across > 0 && down > 0 && down * factor + across / factor < 0.95 * (down + across)) {
                    changed = true;
                    for (int other = 0; other < size; other++) {
                        block[at][other] /= factor;
                        block[other][at] *= factor;
                    }
                }
            }
        }
        return block;
    }

    /** All eigenvalues, in no order. */
    public static List<Complex> of(double[][] matrix) {
        List<Complex> values = new ArrayList<>();
        for (int[] block : blocks(matrix)) {
            values.addAll(ofBalanced(balanced(matrix, block)));
        }
        return values;
    }

    static List<Complex> ofBalanced(double[][] block) {
        int size = block.length;
        double norm = Arrays.stream(block).mapToDouble(Vectors::largest).max().orElse(0);
        if (!Double.isFinite(norm)) {
            return Collections.nCopies(size, Complex.NaN);
        }
        if (size <= 2) {
            return size == 1 ? List.of(new Complex(block[0][0])) : ofPair(block);
        }
        // The library's tolerances are absolute. Its symmetric test is made exact, and it is spared the vectors.
        double unit = Math.scalb(1.0, Math.getExponent(norm));
        EigenDecomposition_F64<DMatrixRMaj> solver = new SwitchingEigenDecomposition_DDRM(
                DecompositionFactory_DDRM.eig(size, false, true),
                DecompositionFactory_DDRM.eig(size, false, false),
                1e-16);
        double[][] scaled =
                Arrays.stream(block).map(row -> Vectors.times(1 / unit, row)).toArray(double[][]::new);
        if (!solver.decompose(new DMatrixRMaj(scaled))) {
            return Collections.nCopies(size, Complex.NaN);
        }
        List<Complex> values = new ArrayList<>();
        for (int at = 0; at < size; at++) {
            Complex_F64 value = solver.getEigenvalue(at);
            values.add(new Complex(value.real * unit, value.imaginary * unit));
        }
        return values;
    }

    private static List<Complex> ofPair(double[][] m) {
        double mean = (m[0][0] + m[1][1]) / 2;
        double gap = (m[0][0] - m[1][1]) / 2;
        double discriminant = gap * gap + m[0][1] * m[1][0];
        double root = Math.sqrt(Math.abs(discriminant));
        if (discriminant < 0) {
            return List.of(new Complex(mean, root), new Complex(mean, -root));
        }
        double larger = mean + Math.copySign(root, mean);
        return List.of(
                new Complex(larger), new Complex(larger == 0 ? 0 : (m[0][0] * m[1][1] - m[0][1] * m[1][0]) / larger));
    }
}
