/**
 * Follows equilibria as a parameter changes, finds where they bifurcate, and follows those points in a second
 * parameter.
 */
@NullMarked
package atoll.continuation;

import org.jspecify.annotations.NullMarked;
