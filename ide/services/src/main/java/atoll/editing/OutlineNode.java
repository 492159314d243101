package atoll.editing;

import atoll.diagnostic.Span;
import java.util.List;

/** A declaration in the outline. */
public record OutlineNode(String label, String detail, Role role, Span whole, Span name, List<OutlineNode> children) {}
