package atoll.kernel;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the loop of a shape across lanes, in the form that the JIT vectorises: one store, and one index for all rows.
 */
final class LaneEmitter {
    private static final int ROWS = 1;
    private static final int PLACES = 2;
    private static final int LANES = 3;
    private static final int LANE = 4;
    private static final int FIRST_ROW = 5;

    /** Shapes are small, so there are few, and all models share what the JIT has made of them. */
    private static final Map<String, LaneLoop> LOOPS = new ConcurrentHashMap<>();

    private LaneEmitter() {}

    static LaneLoop loop(String shape) {
        return LOOPS.computeIfAbsent(shape, LaneEmitter::define);
    }

    private static LaneLoop define(String shape) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, "atoll/kernel/Across", null, "java/lang/Object", new String[] {
            "atoll/kernel/LaneLoop"
        });
        MethodVisitor code = writer.visitMethod(0, "<init>", "()V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        body(writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[D[II)V", null, null), shape);
        try {
            return (LaneLoop) MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void body(MethodVisitor code, String shape) {
        int leaves = (int) shape.chars().filter(op -> op == Op.PARAMETER.code()).count();
        for (int row = 0; row <= leaves; row++) {
            code.visitVarInsn(Opcodes.ALOAD, ROWS);
            code.visitVarInsn(Opcodes.ALOAD, PLACES);
            Emitter.push(code, row);
            code.visitInsn(Opcodes.IALOAD);
            code.visitInsn(Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ASTORE, FIRST_ROW + row);
        }
        Emitter.push(code, 0);
        code.visitVarInsn(Opcodes.ISTORE, LANE);
        Label top = new Label();
        Label done = new Label();
        code.visitLabel(top);
        code.visitVarInsn(Opcodes.ILOAD, LANE);
        code.visitVarInsn(Opcodes.ILOAD, LANES);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
        code.visitVarInsn(Opcodes.ALOAD, FIRST_ROW + leaves);
        code.visitVarInsn(Opcodes.ILOAD, LANE);
        Emitter.tree(code, shape, leaf -> {
            code.visitVarInsn(Opcodes.ALOAD, FIRST_ROW + leaf);
            code.visitVarInsn(Opcodes.ILOAD, LANE);
            code.visitInsn(Opcodes.DALOAD);
        });
        code.visitInsn(Opcodes.DASTORE);
        code.visitIincInsn(LANE, 1);
        code.visitJumpInsn(Opcodes.GOTO, top);
        code.visitLabel(done);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }
}
