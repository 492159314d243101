package atoll.solver;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * {@link ShiftedLu} for a small pattern, written out as bytecode with no loops or indices. With a few compartments
 * those cost more than the arithmetic.
 */
final class UnrolledLu implements Factors {
    private static final int MOST_ENTRIES = 64;

    /** The most that HotSpot will compile. */
    private static final int LARGEST_METHOD = 8000;

    /** The arguments of {@link Routine#run}. */
    private static final int FACTORS = 1;

    private static final int X = 2;
    private static final int Y = 3;

    /** One of the three operations. The factors hold a real entry and the two parts of a complex one, in turn. */
    interface Routine {
        void run(double[] factors, double[] x, double[] y);
    }

    /** The code for one pattern, which all runs share. */
    record Routines(int entries, Routine factor, Routine real, Routine complex) {}

    private final Routines routines;
    private final double[] factors;
    private final double[] shifts = new double[3];

    UnrolledLu(Routines routines) {
        this.routines = routines;
        factors = new double[3 * routines.entries];
    }

    @Override
    public void factor(double[] jacobian, double gamma, double alpha, double beta) {
        shifts[0] = gamma;
        shifts[1] = alpha;
        shifts[2] = beta;
        routines.factor.run(factors, jacobian, shifts);
    }

    @Override
    public void solve(double[] x) {
        routines.real.run(factors, x, x);
    }

    @Override
    public void solve(double[] x, double[] y) {
        routines.complex.run(factors, x, y);
    }

    /** Nothing if the pattern is too large. */
    static Optional<Routines> compile(Sparsity pattern) {
        int entries = pattern.factorColumns.length;
        if (entries > MOST_ENTRIES || pattern.size > pattern.states) {
            return Optional.empty();
        }
        Script factor = new Script(pattern);
        factor.factor();
        Script real = new Script(pattern);
        real.solve(false);
        Script complex = new Script(pattern);
        complex.solve(true);
        return factor.fits() && complex.fits()
                ? Optional.of(new Routines(entries, factor.routine(), real.routine(), complex.routine()))
                : Optional.empty();
    }

    /** A value is code that pushes it. A complex one is a pair of them, and a real one a single. */
    private static final class Script {
        private final Sparsity pattern;
        private final int[] columns;
        private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        private final MethodVisitor code;
        private int locals = Y + 1;

        Script(Sparsity pattern) {
            this.pattern = pattern;
            columns = pattern.factorColumns;
            type.visit(Opcodes.V17, Opcodes.ACC_FINAL, "atoll/solver/Unrolled", null, "java/lang/Object", new String[] {
                "atoll/solver/UnrolledLu$Routine"
            });
            MethodVisitor maker = type.visitMethod(0, "<init>", "()V", null, null);
            maker.visitVarInsn(Opcodes.ALOAD, 0);
            maker.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            maker.visitInsn(Opcodes.RETURN);
            maker.visitMaxs(0, 0);
            code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[D[D)V", null, null);
        }

        void factor() {
            for (int parts = 1; parts <= 2; parts++) {
                for (int row = 0; row < pattern.size; row++) {
                    factorRow(row, parts == 2);
                }
            }
        }

        private void factorRow(int row, boolean complex) {
            Runnable zero = () -> code.visitInsn(Opcodes.DCONST_0);
            Runnable[][] cells = new Runnable[pattern.size][];
            Arrays.setAll(cells, column -> complex ? new Runnable[] {zero, zero} : new Runnable[] {zero});
            cells[row] = complex ? new Runnable[] {load(Y, 1), load(Y, 2)} : new Runnable[] {load(Y, 0)};
            for (int k = pattern.rowStart[pattern.order[row]]; k < pattern.rowStart[pattern.order[row] + 1]; k++) {
                Runnable[] cell = cells[pattern.place[pattern.columns[k]]];
                cell[0] = apply(Opcodes.DSUB, cell[0], load(X, k));
            }
            for (int k = pattern.factorStart[row]; k < pattern.factorDiagonal[row]; k++) {
                int pivot = pattern.factorDiagonal[columns[k]];
                Runnable[] share = keep(times(keep(cells[columns[k]]), entry(pivot, complex)));
                cells[columns[k]] = share;
                for (int j = pivot + 1; j < pattern.factorStart[columns[k] + 1]; j++) {
                    cells[columns[j]] = minus(cells[columns[j]], times(share, entry(j, complex)));
                }
            }
            cells[row] = inverse(keep(cells[row]));
            for (int k = pattern.factorStart[row]; k < pattern.factorStart[row + 1]; k++) {
                for (int part = 0; part < cells[row].length; part++) {
                    store(FACTORS, 3 * k + (complex ? 1 + part : 0), cells[columns[k]][part]);
                }
            }
        }

        void solve(boolean complex) {
            Runnable[][] values = new Runnable[pattern.size][];
            for (int row = 0; row < pattern.size; row++) {
                int at = pattern.order[row];
                Runnable[] given = complex ? new Runnable[] {load(X, at), load(Y, at)} : new Runnable[] {load(X, at)};
                values[row] = reduce(given, pattern.factorStart[row], pattern.factorDiagonal[row], values);
            }
            for (int row = pattern.size - 1; row >= 0; row--) {
                int pivot = pattern.factorDiagonal[row];
                values[row] = keep(times(
                        reduce(values[row], pivot + 1, pattern.factorStart[row + 1], values), entry(pivot, complex)));
                for (int part = 0; part < values[row].length; part++) {
                    store(X + part, pattern.order[row], call("atoll/solver/Factors", "flush", values[row][part]));
                }
            }
        }

        private Runnable[] reduce(Runnable[] start, int from, int to, Runnable[][] values) {
            Runnable[] total = start;
            for (int k = from; k < to; k++) {
                total = minus(total, times(entry(k, start.length == 2), values[columns[k]]));
            }
            return keep(total);
        }

        private Runnable[] entry(int k, boolean complex) {
            return complex
                    ? new Runnable[] {load(FACTORS, 3 * k + 1), load(FACTORS, 3 * k + 2)}
                    : new Runnable[] {load(FACTORS, 3 * k)};
        }

        private Runnable[] minus(Runnable[] a, Runnable[] b) {
            return IntStream.range(0, a.length)
                    .mapToObj(part -> apply(Opcodes.DSUB, a[part], b[part]))
                    .toArray(Runnable[]::new);
        }

        private Runnable[] times(Runnable[] a, Runnable[] b) {
            if (a.length == 1) {
                return new Runnable[] {product(a[0], b[0])};
            }
            return new Runnable[] {
                apply(Opcodes.DSUB, product(a[0], b[0]), product(a[1], b[1])),
                apply(Opcodes.DADD, product(a[0], b[1]), product(a[1], b[0]))
            };
        }

        /** A complex number is scaled first, so that its squares stay in range. */
        private Runnable[] inverse(Runnable[] z) {
            Runnable one = () -> code.visitInsn(Opcodes.DCONST_1);
            if (z.length == 1) {
                return keep(apply(Opcodes.DDIV, one, z[0]));
            }
            Runnable size =
                    apply(Opcodes.DADD, call("java/lang/Math", "abs", z[0]), call("java/lang/Math", "abs", z[1]));
            Runnable scale = keep(apply(Opcodes.DDIV, one, size))[0];
            Runnable[] unit = keep(product(z[0], scale), product(z[1], scale));
            Runnable square = apply(Opcodes.DADD, product(unit[0], unit[0]), product(unit[1], unit[1]));
            Runnable share = keep(apply(Opcodes.DDIV, scale, square))[0];
            return keep(product(unit[0], share), () -> {
                product(unit[1], share).run();
                code.visitInsn(Opcodes.DNEG);
            });
        }

        private Runnable product(Runnable a, Runnable b) {
            return apply(Opcodes.DMUL, a, b);
        }

        private Runnable apply(int operation, Runnable a, Runnable b) {
            return () -> {
                a.run();
                b.run();
                code.visitInsn(operation);
            };
        }

        private Runnable call(String owner, String name, Runnable argument) {
            return () -> {
                argument.run();
                code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, "(D)D", !owner.startsWith("java"));
            };
        }

        /** Computes values now, into local variables. */
        private Runnable[] keep(Runnable... values) {
            Runnable[] kept = new Runnable[values.length];
            for (int part = 0; part < values.length; part++) {
                int local = locals;
                locals += 2;
                values[part].run();
                code.visitVarInsn(Opcodes.DSTORE, local);
                kept[part] = () -> code.visitVarInsn(Opcodes.DLOAD, local);
            }
            return kept;
        }

        private Runnable load(int array, int index) {
            return () -> {
                code.visitVarInsn(Opcodes.ALOAD, array);
                code.visitIntInsn(Opcodes.SIPUSH, index);
                code.visitInsn(Opcodes.DALOAD);
            };
        }

        private void store(int array, int index, Runnable value) {
            code.visitVarInsn(Opcodes.ALOAD, array);
            code.visitIntInsn(Opcodes.SIPUSH, index);
            value.run();
            code.visitInsn(Opcodes.DASTORE);
        }

        boolean fits() {
            Label end = new Label();
            code.visitLabel(end);
            return end.getOffset() < LARGEST_METHOD;
        }

        Routine routine() {
            code.visitInsn(Opcodes.RETURN);
            code.visitMaxs(0, 0);
            try {
                return (Routine) MethodHandles.lookup()
                        .defineHiddenClass(type.toByteArray(), true)
                        .lookupClass()
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
