/** The small expression tree that every model is made of. */
@NullMarked
package atoll.expression;

import org.jspecify.annotations.NullMarked;
