/** Follows limit cycles from Hopf points by orthogonal collocation, with their Floquet multipliers. */
@NullMarked
package atoll.cycles;

import org.jspecify.annotations.NullMarked;
