package atoll.diagnostic;

import java.io.Serializable;

/**
 * A kind of mistake, such as E201 (an error) or W210 (a warning). Each has a section under {@code docs/diagnostics},
 * and keeps its meaning in every release.
 */
public record Code(String id) implements Serializable {
    public boolean isError() {
        return id.startsWith("E");
    }

    public String severity() {
        return isError() ? "error" : "warning";
    }

    @Override
    public String toString() {
        return id;
    }
}
