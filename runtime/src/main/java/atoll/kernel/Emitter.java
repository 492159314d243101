package atoll.kernel;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes blocks as hidden classes, which need no class loader of their own and are collected with their kernel. */
final class Emitter {
    private static final String NAME = "atoll/kernel/Compiled";

    /** The most that HotSpot will compile. */
    private static final int LARGEST_METHOD = 8000;

    /** A loop of this length gets a class of its own, with regular indices written into the code. */
    private static final int LONG_LOOP = 64;

    private static final int TIME = 1;
    private static final int STATE = 3;
    private static final int MEMORY = 4;
    private static final int OUT = 5;
    private static final int TABLE = 6;
    private static final int COUNTER = 7;
    private static final int ROW = 8;

    private final Graph graph;
    private final Memory memory;
    private final Map<String, Class<?>> shortLoops = new HashMap<>();

    Emitter(Graph graph, Memory memory) {
        this.graph = graph;
        this.memory = memory;
    }

    /**
     * Statements one after another. Values stay in local variables, unless a statement from {@code end} on reads them.
     */
    Block straight(List<Statement> statements, int end) {
        ClassWriter writer = open(ClassWriter.COMPUTE_MAXS);
        MethodVisitor code = run(writer);
        Map<Integer, Integer> locals = new HashMap<>();
        for (Statement statement : statements) {
            if (statement.output() >= 0) {
                code.visitVarInsn(Opcodes.ALOAD, OUT);
                push(code, statement.output());
            }
            tree(code, statement.shape(), leaf -> {
                int node = statement.leaves()[leaf];
                Integer local = locals.get(node);
                if (local != null) {
                    code.visitVarInsn(Opcodes.DLOAD, local);
                } else if (graph.op(node) == Op.CONSTANT) {
                    code.visitLdcInsn(graph.value(node));
                } else {
                    code.visitVarInsn(Opcodes.ALOAD, graph.op(node) == Op.STATE ? STATE : MEMORY);
                    push(code, memory.slot(node));
                    code.visitInsn(Opcodes.DALOAD);
                }
            });
            if (statement.output() >= 0) {
                code.visitInsn(Opcodes.DASTORE);
                continue;
            }
            int local = TABLE + 2 * locals.size();
            locals.put(statement.node(), local);
            code.visitVarInsn(Opcodes.DSTORE, local);
            if (memory.isReadFrom(statement.node(), end)) {
                code.visitVarInsn(Opcodes.ALOAD, MEMORY);
                push(code, memory.slot(statement.node()));
                code.visitVarInsn(Opcodes.DLOAD, local);
                code.visitInsn(Opcodes.DASTORE);
            }
        }
        return instance(close(writer, code), new int[0], 0);
    }

    /** Statements of one shape, in order. Each index is a base and a stride, or comes from a row of a table. */
    Block loop(List<Statement> statements) {
        Statement first = statements.get(0);
        int count = statements.size();
        int target = first.leaves().length;
        int[][] indices = new int[target + 1][count];
        for (int column = 0; column <= target; column++) {
            for (int i = 0; i < count; i++) {
                Statement statement = statements.get(i);
                indices[column][i] = column < target
                        ? memory.slot(statement.leaves()[column])
                        : statement.output() < 0 ? memory.slot(statement.node()) : statement.output();
            }
        }
        int[] place = new int[target + 1];
        int width = 0;
        for (int column = 0; column <= target; column++) {
            place[column] = count >= LONG_LOOP && isRegular(indices[column]) ? -1 : width++;
        }
        int[] table = new int[count * width];
        for (int column = 0; column <= target; column++) {
            for (int i = 0; place[column] >= 0 && i < count; i++) {
                table[i * width + place[column]] = indices[column][i];
            }
        }
        String key = first.shape() + (first.output() < 0);
        Class<?> type = width > target ? shortLoops.get(key) : null;
        if (type == null) {
            type = loopClass(first, indices, place, width);
            if (width > target) {
                shortLoops.put(key, type);
            }
        }
        return instance(type, table, count);
    }

    private Class<?> loopClass(Statement first, int[][] indices, int[] place, int width) {
        ClassWriter writer = open(ClassWriter.COMPUTE_FRAMES);
        MethodVisitor code = run(writer);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, NAME, "table", "[I");
        code.visitVarInsn(Opcodes.ASTORE, TABLE);
        push(code, 0);
        code.visitVarInsn(Opcodes.ISTORE, COUNTER);
        Label top = new Label();
        code.visitLabel(top);
        code.visitVarInsn(Opcodes.ILOAD, COUNTER);
        push(code, width);
        code.visitInsn(Opcodes.IMUL);
        code.visitVarInsn(Opcodes.ISTORE, ROW);
        int target = first.leaves().length;
        code.visitVarInsn(Opcodes.ALOAD, first.output() < 0 ? MEMORY : OUT);
        index(code, indices[target], place[target]);
        tree(code, first.shape(), leaf -> {
            code.visitVarInsn(Opcodes.ALOAD, graph.op(first.leaves()[leaf]) == Op.STATE ? STATE : MEMORY);
            index(code, indices[leaf], place[leaf]);
            code.visitInsn(Opcodes.DALOAD);
        });
        code.visitInsn(Opcodes.DASTORE);
        code.visitIincInsn(COUNTER, 1);
        code.visitVarInsn(Opcodes.ILOAD, COUNTER);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, NAME, "count", "I");
        code.visitJumpInsn(Opcodes.IF_ICMPLT, top);
        return close(writer, code);
    }

    private static boolean isRegular(int[] indices) {
        for (int i = 2; i < indices.length; i++) {
            if (indices[i] - indices[i - 1] != indices[1] - indices[0]) {
                return false;
            }
        }
        return true;
    }

    private static void index(MethodVisitor code, int[] indices, int place) {
        if (place < 0) {
            code.visitVarInsn(Opcodes.ILOAD, COUNTER);
            push(code, indices[1] - indices[0]);
            code.visitInsn(Opcodes.IMUL);
            push(code, indices[0]);
            code.visitInsn(Opcodes.IADD);
        } else {
            code.visitVarInsn(Opcodes.ALOAD, TABLE);
            code.visitVarInsn(Opcodes.ILOAD, ROW);
            push(code, place);
            code.visitInsn(Opcodes.IADD);
            code.visitInsn(Opcodes.IALOAD);
        }
    }

    static void tree(MethodVisitor code, String shape, IntConsumer load) {
        int leaf = 0;
        for (int i = 0; i < shape.length(); i++) {
            Op op = Op.of(shape.charAt(i));
            switch (op) {
                case STATE, PARAMETER -> load.accept(leaf++);
                case TIME -> code.visitVarInsn(Opcodes.DLOAD, TIME);
                case COPY -> {}
                case NEGATE -> code.visitInsn(Opcodes.DNEG);
                case ADD -> code.visitInsn(Opcodes.DADD);
                case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
                case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
                case DIVIDE -> code.visitInsn(Opcodes.DDIV);
                case SQUARE -> {
                    code.visitInsn(Opcodes.DUP2);
                    code.visitInsn(Opcodes.DMUL);
                }
                case EXP, LOG10, SQRT, ABS, FLOOR, CEIL, MIN, MAX -> call(code, "java/lang/Math", op);
                case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> call(code, "java/lang/Math", op);
                case ASINH, ACOSH, ATANH -> call(code, "org/apache/commons/math3/util/FastMath", op);
                default -> call(code, "atoll/kernel/Operations", op);
            }
        }
    }

    private static void call(MethodVisitor code, String owner, Op op) {
        String name = op.name().toLowerCase(Locale.ROOT).replace("_or_equal", "OrEqual");
        String type = op.arity == 1 ? "(D)D" : op.arity == 2 ? "(DD)D" : "(DDD)D";
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, type, false);
    }

    static void push(MethodVisitor code, int value) {
        if (value >= -1 && value <= 5) {
            code.visitInsn(Opcodes.ICONST_0 + value);
        } else if (value == (short) value) {
            code.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    private static ClassWriter open(int flags) {
        ClassWriter writer = new ClassWriter(flags);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", new String[] {"atoll/kernel/Block"});
        writer.visitField(Opcodes.ACC_FINAL, "table", "[I", null, null).visitEnd();
        writer.visitField(Opcodes.ACC_FINAL, "count", "I", null, null).visitEnd();
        MethodVisitor code = writer.visitMethod(0, "<init>", "([II)V", null, null);
        code.visitCode();
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitFieldInsn(Opcodes.PUTFIELD, NAME, "table", "[I");
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(Opcodes.ILOAD, 2);
        code.visitFieldInsn(Opcodes.PUTFIELD, NAME, "count", "I");
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
        return writer;
    }

    private static MethodVisitor run(ClassWriter writer) {
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(D[D[D[D)V", null, null);
        code.visitCode();
        return code;
    }

    private static Class<?> close(ClassWriter writer, MethodVisitor code) {
        Label end = new Label();
        code.visitLabel(end);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
        writer.visitEnd();
        if (end.getOffset() >= LARGEST_METHOD) {
            throw new IllegalStateException("A generated method has " + end.getOffset() + " bytes.");
        }
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Block instance(Class<?> type, int[] table, int count) {
        try {
            return (Block) type.getDeclaredConstructor(int[].class, int.class).newInstance(table, count);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
