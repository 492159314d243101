/** A model's equations and values, set for a paper. */
@NullMarked
package atoll.latex;

import org.jspecify.annotations.NullMarked;
