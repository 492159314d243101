/** What the analyses share: a model as a vector field, its conserved totals, Newton's method and linear stability. */
@NullMarked
package atoll.dynamics;

import org.jspecify.annotations.NullMarked;
