package atoll.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * {@link Factors} that fill in heavily, as those of a grid or a dense web do. Consecutive pivots with one pattern form
 * a dense panel, which is factored and then taken from the later ones: the right-looking supernodal method (Ng and
 * Peyton, 1993).
 */
final class PanelLu implements Factors {
    /** A wider panel would leave the cache. */
    private static final int WIDEST = 48;

    /** The real matrix, and the two parts of the complex one. */
    private static final int REAL = 0;

    private static final int RE = 1;
    private static final int IM = 2;

    /** Some pivots from {@code places[0]} on, and the places at which their rows and columns have entries. */
    private record Panel(int width, int[] places) {}

    private final Sparsity pattern;
    private final List<Panel> panels = new ArrayList<>();
    private final Panel[] panelOf;

    /**
     * For each part and pivot, its row of U and its column of L, along its panel's places. Pivots are kept inverted.
     */
    private final double[][][] upper;

    private final double[][][] lower;
    private final double[][] spare;
    private final double[][] vector;
    private final int[] relative;
    private final Combination combination = new Combination(2 * WIDEST);

    PanelLu(Sparsity pattern) {
        this.pattern = pattern;
        int size = pattern.size;
        panelOf = new Panel[size];
        upper = new double[3][size][];
        lower = new double[3][size][];
        for (int first = 0; first < size; ) {
            int[] places = Arrays.copyOfRange(
                    pattern.factorColumns, pattern.factorDiagonal[first], pattern.factorStart[first + 1]);
            int width = 1;
            while (width < Math.min(WIDEST, places.length)
                    && places[width] == first + width
                    && pattern.factorStart[first + width + 1] - pattern.factorDiagonal[first + width]
                            == places.length - width) {
                width++;
            }
            panels.add(new Panel(width, places));
            Arrays.fill(panelOf, first, first + width, panels.get(panels.size() - 1));
            first += width;
        }
        for (int part = REAL; part <= IM; part++) {
            Arrays.setAll(lower[part], pivot -> new double[panelOf[pivot].places.length]);
            Arrays.setAll(upper[part], pivot -> new double[panelOf[pivot].places.length]);
        }
        spare = new double[3][size];
        vector = new double[3][size];
        relative = new int[size];
    }

    @Override
    public void factor(double[] jacobian, double gamma, double alpha, double beta) {
        assemble(jacobian, new double[] {gamma, alpha, beta});
        for (Panel panel : panels) {
            for (int p = 0; p < panel.width; p++) {
                factorPivot(panel, p);
            }
            for (int t = panel.width; t < panel.places.length; t++) {
                Panel target = panelOf[panel.places[t]];
                if (t == panel.width || panel.places[t - 1] < target.places[0]) {
                    for (int j = t, at = 0; j < panel.places.length; j++) {
                        while (target.places[at] != panel.places[j]) {
                            at++;
                        }
                        relative[j] = at;
                    }
                }
                update(panel, t, t, lower, upper);
                update(panel, t, t + 1, upper, lower);
            }
        }
    }

    private void assemble(double[] jacobian, double[] shifts) {
        for (int part = REAL; part <= IM; part++) {
            for (int pivot = 0; pivot < pattern.size; pivot++) {
                Arrays.fill(upper[part][pivot], 0);
                Arrays.fill(lower[part][pivot], 0);
                boolean total = pattern.order[pivot] >= pattern.states;
                upper[part][pivot][pivot - panelOf[pivot].places[0]] = total ? (part == IM ? 0 : 1) : shifts[part];
            }
        }
        for (int component = 0; component < pattern.size; component++) {
            int row = pattern.place[component];
            for (int k = pattern.rowStart[component]; k < pattern.rowStart[component + 1]; k++) {
                int column = pattern.place[pattern.columns[k]];
                int pivot = Math.min(row, column);
                int at = Arrays.binarySearch(panelOf[pivot].places, Math.max(row, column));
                double[][][] side = row <= column ? upper : lower;
                side[REAL][pivot][at] -= jacobian[k];
                side[RE][pivot][at] -= jacobian[k];
            }
        }
    }

    private void factorPivot(Panel panel, int p) {
        int first = panel.places[0];
        int pivot = first + p;
        int length = panel.places.length;
        for (int part = REAL; part <= IM; part++) {
            combine(part, first, pivot, p, lower, upper).takeFrom(upper[part][pivot], p, length);
            combine(part, first, pivot, p, upper, lower).takeFrom(lower[part][pivot], p + 1, length);
        }
        double real = 1 / upper[REAL][pivot][p];
        double scale = 1 / (Math.abs(upper[RE][pivot][p]) + Math.abs(upper[IM][pivot][p]));
        double a = upper[RE][pivot][p] * scale;
        double b = upper[IM][pivot][p] * scale;
        double re = a * scale / (a * a + b * b);
        double im = -b * scale / (a * a + b * b);
        upper[REAL][pivot][p] = real;
        upper[RE][pivot][p] = re;
        upper[IM][pivot][p] = im;
        for (int j = p + 1; j < length; j++) {
            double x = lower[RE][pivot][j];
            double y = lower[IM][pivot][j];
            lower[REAL][pivot][j] = Factors.flush(lower[REAL][pivot][j] * real);
            lower[RE][pivot][j] = Factors.flush(x * re - y * im);
            lower[IM][pivot][j] = Factors.flush(x * im + y * re);
        }
    }

    /** One part of the rows of some pivots, each weighted by the other factor's entry at a place. */
    private Combination combine(int part, int first, int end, int at, double[][][] weights, double[][][] rows) {
        for (int q = first; q < end; q++) {
            if (part == REAL) {
                combination.add(weights[REAL][q][at], rows[REAL][q]);
            } else {
                combination.add(weights[RE][q][at], rows[part][q]);
                combination.add(part == RE ? -weights[IM][q][at] : weights[IM][q][at], rows[RE + IM - part][q]);
            }
        }
        return combination;
    }

    /** Takes a finished panel from the row or the column of one later pivot. */
    private void update(Panel panel, int t, int from, double[][][] weights, double[][][] rows) {
        int first = panel.places[0];
        int length = panel.places.length;
        double[] change = spare[REAL];
        for (int part = REAL; part <= IM; part++) {
            Arrays.fill(change, from, length, 0);
            combine(part, first, first + panel.width, t, weights, rows).takeFrom(change, from, length);
            double[] target = rows[part][panel.places[t]];
            for (int j = from; j < length; j++) {
                target[relative[j]] += change[j];
            }
        }
    }

    @Override
    public void solve(double[] x) {
        enter(REAL, x);
        double[] local = spare[REAL];
        for (Panel panel : panels) {
            gather(panel, REAL);
            int first = panel.places[0];
            for (int p = 0; p < panel.width; p++) {
                local[p] = Factors.flush(local[p]);
                double[] column = lower[REAL][first + p];
                for (int j = p + 1; j < panel.width; j++) {
                    local[j] -= local[p] * column[j];
                }
                combination.add(local[p], column);
            }
            combination.takeFrom(local, panel.width, panel.places.length);
            scatter(panel, REAL, panel.places.length);
        }
        for (int k = panels.size() - 1; k >= 0; k--) {
            Panel panel = panels.get(k);
            gather(panel, REAL);
            for (int p = panel.width - 1; p >= 0; p--) {
                double[] row = upper[REAL][panel.places[p]];
                local[p] = Factors.flush((local[p] - dot(row, local, p + 1)) * row[p]);
            }
            scatter(panel, REAL, panel.width);
        }
        leave(REAL, x);
    }

    @Override
    public void solve(double[] x, double[] y) {
        enter(RE, x);
        enter(IM, y);
        panels.forEach(this::forward);
        for (int k = panels.size() - 1; k >= 0; k--) {
            backward(panels.get(k));
        }
        leave(RE, x);
        leave(IM, y);
    }

    private void forward(Panel panel) {
        gather(panel, RE);
        gather(panel, IM);
        double[] a = spare[RE];
        double[] b = spare[IM];
        int first = panel.places[0];
        for (int p = 0; p < panel.width; p++) {
            a[p] = Factors.flush(a[p]);
            b[p] = Factors.flush(b[p]);
            double[] re = lower[RE][first + p];
            double[] im = lower[IM][first + p];
            for (int j = p + 1; j < panel.width; j++) {
                a[j] -= a[p] * re[j] - b[p] * im[j];
                b[j] -= a[p] * im[j] + b[p] * re[j];
            }
        }
        for (int part = RE; part <= IM; part++) {
            for (int p = 0; p < panel.width; p++) {
                combination.add(a[p], lower[part][first + p]);
                combination.add(part == RE ? -b[p] : b[p], lower[RE + IM - part][first + p]);
            }
            combination.takeFrom(spare[part], panel.width, panel.places.length);
            scatter(panel, part, panel.places.length);
        }
    }

    private void backward(Panel panel) {
        gather(panel, RE);
        gather(panel, IM);
        double[] a = spare[RE];
        double[] b = spare[IM];
        for (int p = panel.width - 1; p >= 0; p--) {
            double[] re = upper[RE][panel.places[p]];
            double[] im = upper[IM][panel.places[p]];
            double x = a[p];
            double y = b[p];
            for (int j = p + 1; j < re.length; j++) {
                x -= re[j] * a[j] - im[j] * b[j];
                y -= re[j] * b[j] + im[j] * a[j];
            }
            a[p] = Factors.flush(x * re[p] - y * im[p]);
            b[p] = Factors.flush(x * im[p] + y * re[p]);
        }
        scatter(panel, RE, panel.width);
        scatter(panel, IM, panel.width);
    }

    private static double dot(double[] row, double[] values, int from) {
        double total = 0;
        int j = from;
        for (; j + 1 < row.length; j += 2) {
            total += row[j] * values[j] + row[j + 1] * values[j + 1];
        }
        return j < row.length ? total + row[j] * values[j] : total;
    }

    private void enter(int part, double[] values) {
        for (int component = 0; component < pattern.size; component++) {
            vector[part][pattern.place[component]] = component < pattern.states ? values[component] : 0;
        }
    }

    private void leave(int part, double[] values) {
        for (int component = 0; component < pattern.size; component++) {
            values[component] = vector[part][pattern.place[component]];
        }
    }

    private void gather(Panel panel, int part) {
        double[] from = vector[part];
        double[] to = spare[part];
        for (int j = 0; j < panel.places.length; j++) {
            to[j] = from[panel.places[j]];
        }
    }

    private void scatter(Panel panel, int part, int count) {
        double[] from = spare[part];
        double[] to = vector[part];
        for (int j = 0; j < count; j++) {
            to[panel.places[j]] = from[j];
        }
    }
}
