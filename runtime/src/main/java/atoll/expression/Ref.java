package atoll.expression;

import org.jspecify.annotations.Nullable;

/** One of a model's named values, by its place in the model's list of that kind. */
public record Ref(Kind kind, int index) implements Expr {
    /** The three lists of a model. */
    public enum Kind {
        COMPARTMENT,
        PARAMETER,
        DEFINITION
    }

    public static Ref compartment(int index) {
        return new Ref(Kind.COMPARTMENT, index);
    }

    public static Ref parameter(int index) {
        return new Ref(Kind.PARAMETER, index);
    }

    public static Ref definition(int index) {
        return new Ref(Kind.DEFINITION, index);
    }

    // Written out because the generated methods are linked by invokedynamic, which slows a cold start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ref ref && kind == ref.kind && index == ref.index;
    }

    @Override
    public int hashCode() {
        return 3 * index + (kind == Kind.COMPARTMENT ? 0 : kind == Kind.PARAMETER ? 1 : 2);
    }
}
