package atoll.expression;

/** Evaluates an expression by walking it: for values needed once, and as the reference for compiled code. */
public final class Interpreter {
    private Interpreter() {}

    /** Where an expression's inputs come from. */
    @FunctionalInterface
    public interface Values {
        /** The value of a {@link Ref}, of {@link Expr.Time} or of an {@link Expr.Delay}. */
        double of(Expr input);
    }

    public static double evaluate(Expr expr, Values values) {
        if (expr instanceof Expr.Constant constant) {
            return constant.value();
        }
        if (expr instanceof Expr.Binary binary) {
            return binary.op().apply(evaluate(binary.left(), values), evaluate(binary.right(), values));
        }
        if (expr instanceof Expr.Unary unary) {
            return unary.op().apply(evaluate(unary.operand(), values));
        }
        if (expr instanceof Expr.Sum sum) {
            double total = 0;
            for (Expr term : sum.terms()) {
                total += evaluate(term, values);
            }
            return total;
        }
        if (expr instanceof Expr.Choice choice) {
            return evaluate(evaluate(choice.condition(), values) != 0 ? choice.then() : choice.otherwise(), values);
        }
        if (expr instanceof Expr.Lookup lookup) {
            return lookup.series().at(lookup.order(), evaluate(lookup.at(), values));
        }
        return values.of(expr);
    }
}
