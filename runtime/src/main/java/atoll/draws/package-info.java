/** Draws of parameters from their ranges or distributions, which global sensitivity and uncertainty share. */
@NullMarked
package atoll.draws;

import org.jspecify.annotations.NullMarked;
