/** Exact derivatives of a model's expressions. */
@NullMarked
package atoll.calculus;

import org.jspecify.annotations.NullMarked;
