package atoll.model;

import atoll.expression.Expr;
import java.io.Serializable;

/** A constant that studies and events may change. Until then it follows the parameters that its value reads. */
public record Parameter(Symbol symbol, Expr value, Bounds bounds) implements Serializable {}
