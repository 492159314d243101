package atoll.kernel;

import atoll.calculus.Calculus;
import atoll.calculus.Gradient;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * The exact derivatives of some expressions, compiled, as a sparse matrix in compressed rows. The kernel gives the
 * entries: those of row {@code i} are at {@code rowStart[i]} up to {@code rowStart[i + 1]}, in ascending
 * {@code columns}. The arrays are shared, and must not be changed.
 */
public record Jacobian(int[] rowStart, int[] columns, Kernel kernel) {
    /** The derivatives of a model's rates with respect to its compartments, compiled once for each model. */
    public static Jacobian of(Model model) {
        return model.derived(Jacobian.class, key -> of(new Calculus(key), key.rates(), key.refs(Ref.Kind.COMPARTMENT)));
    }

    /** A row for each function and a column for each variable: a compartment, a parameter or time. */
    public static Jacobian of(Calculus calculus, List<? extends Expr> functions, List<? extends Expr> variables) {
        return of(calculus, calculus.gradients(functions, variables));
    }

    /** A row for each gradient that this calculus has made. */
    public static Jacobian of(Calculus calculus, List<Gradient> rows) {
        int[] rowStart = new int[rows.size() + 1];
        List<Expr> entries = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            entries.addAll(rows.get(row).partials());
            rowStart[row + 1] = entries.size();
        }
        int[] columns = new int[entries.size()];
        for (int row = 0; row < rows.size(); row++) {
            System.arraycopy(
                    rows.get(row).variables(),
                    0,
                    columns,
                    rowStart[row],
                    rows.get(row).size());
        }
        return new Jacobian(rowStart, columns, Kernel.compile(calculus.model(), entries));
    }

    public int rows() {
        return rowStart.length - 1;
    }

    /** The number of entries that the kernel gives. */
    public int entries() {
        return columns.length;
    }
}
