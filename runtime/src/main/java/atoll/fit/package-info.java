/** Estimating parameters and initial values from observations. */
@NullMarked
package atoll.fit;

import org.jspecify.annotations.NullMarked;
