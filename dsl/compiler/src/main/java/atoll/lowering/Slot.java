package atoll.lowering;

import atoll.expression.Ref;
import atoll.grammar.ast.Member;
import atoll.model.Flow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value of the runtime model on its way there: a declaration, or one element of it. */
final class Slot {
    final Family family;
    final String name;
    final int[] numbers;

    /** What gives its value, which is a patch where a variant overrides this element. */
    Member declaration;

    Bindings bindings;

    /** For a flow that only runs while a condition holds. */
    final Term guard;

    /** Its place in the model. Before places are given out it only marks the value as one that can change. */
    Ref ref = Ref.parameter(0);

    /** Its declared value, once that is lowered; its measure is the slot's. */
    @Nullable
    Term value;

    boolean lowering;
    List<Flow.Transfer> transfers = List.of();

    Slot(Family family, String name, int[] numbers, Member declaration, Bindings bindings, Term guard) {
        this.family = family;
        this.name = name;
        this.numbers = numbers;
        this.declaration = declaration;
        this.bindings = bindings;
        this.guard = guard;
    }

    boolean is(String keyword) {
        return family.entry().is(keyword);
    }

    /** Whether events and studies can give it a value. */
    boolean isInput() {
        return is("compartment") || is("parameter");
    }
}
