package atoll.report;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Infix;
import atoll.expression.Ref;
import atoll.model.Model;
import java.util.List;

/** Expressions as the language writes them. */
final class Wording extends Infix {
    private final Model model;

    private Wording(Model model) {
        this.model = model;
    }

    static String of(Model model, Expr expr) {
        return new Wording(model).number(expr).text();
    }

    /** The same, in brackets unless it reads as one factor. */
    static String factor(Model model, Expr expr) {
        Wording wording = new Wording(model);
        return wording.atLeast(Rank.POWER, wording.number(expr));
    }

    @Override
    protected Piece leaf(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return Piece.atom(Words.number(constant.value(), 10));
        } else if (expr instanceof Ref ref) {
            return Piece.atom(model.symbol(ref).name());
        } else if (expr instanceof Expr.Time) {
            return Piece.atom("time");
        }
        return call(
                expr instanceof Expr.Lookup lookup ? lookup.series().source().name() : "delay", expr.operands());
    }

    @Override
    protected Piece call(String function, List<Expr> arguments) {
        return Piece.atom(
                arguments.stream().map(each -> number(each).text()).collect(joining(", ", function + "(", ")")));
    }

    @Override
    protected Piece choice(Expr.Choice choice) {
        return new Piece(
                "if " + condition(choice.condition()).text() + " then " + atLeast(Rank.OR, number(choice.then()))
                        + " else " + number(choice.otherwise()).text(),
                Rank.CHOICE);
    }

    @Override
    protected Piece indicator(Piece condition) {
        return condition;
    }

    @Override
    protected Piece denial(Piece condition) {
        return new Piece("not " + brackets(condition.text()), Rank.AND);
    }
}
