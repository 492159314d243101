package atoll.editing;

import static java.util.Objects.requireNonNull;

/** An editing command that cannot be carried out, with the reason for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
