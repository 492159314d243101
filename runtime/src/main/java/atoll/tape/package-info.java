/**
 * Expressions as a list of steps with a scenario's numbers folded in, to be read as numbers, slopes, intervals or
 * terms.
 */
@NullMarked
package atoll.tape;

import org.jspecify.annotations.NullMarked;
