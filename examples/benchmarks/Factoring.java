import atoll.api.ModelFile;
import atoll.api.StudyPlan;
import atoll.dynamics.Lu;
import atoll.solver.Sparsity;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Atoll's own LU factorisations beside the libraries', on made-up matrices of the shapes that they meet. */
final class Factoring {
    public static void main(String[] arguments) throws Exception {
        Method web = method("atoll.web.Elimination", "solve", double[][].class, double[].class);
        dense("Newton's method, 200 × 200", matrix(200, 200), 1, null);
        dense("Collocation, 600 × 600 with a band of 20", matrix(600, 20), 1, null);
        dense("Newton's method, 4 × 4", matrix(4, 4), 1000, null);
        dense("A web's balance, 500 × 500", matrix(500, 500), 1, web);
        sparse("Stiff steps, 3 compartments", 3, 1, 1000);
        sparse("Stiff steps, a chain of 100,000", 100_000, 1, 1);
        sparse("Stiff steps, a grid of 200 × 200", 200, 200, 1);
        extinction();
    }

    private static double[][] matrix(int size, int band) {
        Random random = new Random(1);
        double[][] matrix = new double[size][size];
        for (int row = 0; row < size; row++) {
            int at = row;
            Arrays.setAll(
                    matrix[row],
                    column -> column == at ? band : Math.abs(column - at) < band ? -random.nextDouble() / 2 : 0);
        }
        return matrix;
    }

    private static void dense(String work, double[][] matrix, int batch, Method web) throws Exception {
        double[] right = new Random(2).doubles(matrix.length).toArray();
        Bench.Timed<Double> own = timed(batch, () -> {
            double[][] copy = new double[matrix.length][];
            Arrays.setAll(copy, row -> matrix[row].clone());
            if (web == null) {
                return new Lu(copy).solve(right)[0];
            }
            double[] side = right.clone();
            web.invoke(null, copy, side);
            return side[0];
        });
        Bench.Timed<Double> commons = timed(batch, () -> new LUDecomposition(new Array2DRowRealMatrix(matrix, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .getEntry(0));
        Bench.Timed<Double> ejml = timed(batch, () -> {
            DMatrixRMaj x = new DMatrixRMaj(right.length, 1);
            CommonOps_DDRM.solve(new DMatrixRMaj(matrix), new DMatrixRMaj(right), x);
            return x.get(0);
        });
        own.print(work, beside("Commons Math", commons, own) + ", " + beside("EJML", ejml, own));
    }

    /**
     * EJML has no complex sparse factors, so it makes only the real ones: a fifth of the products. It gets Atoll's
     * order.
     */
    private static void sparse(String work, int width, int height, int batch) throws Exception {
        int size = width * height;
        int[][] rows = IntStream.range(0, size)
                .mapToObj(at -> IntStream.of(
                                at - width,
                                at % width > 0 ? at - 1 : -1,
                                at,
                                (at + 1) % width > 0 ? at + 1 : -1,
                                at + width)
                        .filter(other -> other >= 0 && other < size)
                        .toArray())
                .toArray(int[][]::new);
        int[] starts = new int[size + 1];
        IntStream.range(0, size).forEach(row -> starts[row + 1] = starts[row] + rows[row].length);
        int[] columns = Stream.of(rows).flatMapToInt(IntStream::of).toArray();
        Sparsity pattern = new Sparsity(size, starts, columns);
        Field field = Sparsity.class.getDeclaredField("place");
        field.setAccessible(true);
        int[] place = (int[]) field.get(pattern);
        double[] jacobian = new double[columns.length];
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, columns.length);
        for (int row = 0; row < size; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                jacobian[k] = columns[k] == row ? -4 : 1;
                entries.addItem(place[row], place[columns[k]], columns[k] == row ? 4.1 : -1);
            }
        }
        Object factors = method("atoll.solver.Factors", "of", Sparsity.class).invoke(null, pattern);
        Method factor =
                method("atoll.solver.Factors", "factor", double[].class, double.class, double.class, double.class);
        Method solve = method("atoll.solver.Factors", "solve", double[].class);
        double[] right = new double[size];
        Arrays.fill(right, 1);
        Bench.Timed<Double> own = timed(batch, () -> {
            factor.invoke(factors, jacobian, 0.1, 0.07, -0.08);
            double[] x = right.clone();
            solve.invoke(factors, (Object) x);
            return x[0];
        });
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        Bench.Timed<Double> ejml = timed(batch, () -> solve(matrix, right)[place[0]]);
        own.print(work + ", real and complex", beside("For the real alone, EJML", ejml, own));
    }

    private static double[] solve(DMatrixSparseCSC matrix, double[] right) {
        var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        DMatrixRMaj x = new DMatrixRMaj(right.length, 1);
        if (solver.setA(matrix)) {
            solver.solve(new DMatrixRMaj(right), x);
        }
        return x.getData();
    }

    /** The mean wait until all 200 patches are empty, from one, which is a known sum. */
    private static void extinction() throws Exception {
        int size = 200;
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size);
        double exact = 0;
        double odds = 1;
        for (int n = 1; n <= size; n++) {
            double gain = 3.0 * n * (size - n) / size;
            matrix.set(n - 1, n - 1, gain + n);
            if (n > 1) {
                matrix.set(n - 1, n - 2, -n);
            }
            if (n < size) {
                matrix.set(n - 1, n, -gain);
            }
            exact += odds / n;
            odds *= gain / n;
        }
        StudyPlan plan = ModelFile.parse(
                        "model M { compartment n = 1  flow gain: -> n at 3 * n * (200 - n) / 200  flow loss: n -> at n }")
                .study("distribution", "M")
                .option("until", 1)
                .option("reach", "n == 0");
        double own = plan.run().table("passage").numbers("mean")[0];
        Bench.check("the mean wait", own, exact, 1e-9);
        double library =
                solve(matrix, IntStream.range(0, size).mapToDouble(n -> 1).toArray())[0];
        Page.row(
                "A chain's mean wait of " + Page.small(exact),
                Double.NaN,
                Double.NaN,
                "Error " + Page.small(Math.abs(own / exact - 1)) + ". EJML gives " + Page.small(library));
    }

    private static Bench.Timed<Double> timed(int batch, Callable<Double> work) throws Exception {
        Callable<Double> many = () -> {
            double answer = 0;
            for (int round = 0; round < batch; round++) {
                answer = work.call();
            }
            return answer;
        };
        for (long start = System.nanoTime(); System.nanoTime() - start < 4e8; ) {
            many.call();
        }
        return Bench.measure(1, 3, many).times(1.0 / batch);
    }

    private static String beside(String library, Bench.Timed<Double> theirs, Bench.Timed<Double> own) {
        Bench.check(library + "'s answer", theirs.answer(), own.answer(), 1e-9);
        return library + " takes " + Page.rounded(theirs.elapsed() / own.elapsed(), 2) + " times as long";
    }

    /** These classes are internal. */
    private static Method method(String owner, String name, Class<?>... parameters)
            throws ReflectiveOperationException {
        Method method = Class.forName(owner).getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return method;
    }
}
