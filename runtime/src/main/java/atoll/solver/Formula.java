package atoll.solver;

import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import java.util.List;

/** An expression that is needed too seldom to compile, with the definitions that it reads, in order. */
record Formula(Expr expr, List<Ref> definitions) {
    static Formula of(Model model, Expr expr) {
        if (expr instanceof Expr.Constant) {
            return new Formula(expr, List.of());
        }
        return new Formula(
                expr,
                Dependencies.ordered(model, List.of(expr)).stream()
                        .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                        .toList());
    }
}
