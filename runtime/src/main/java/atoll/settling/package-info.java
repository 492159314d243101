/** Where a model ends up from a given state, and which stable equilibrium a study should start from. */
@NullMarked
package atoll.settling;

import org.jspecify.annotations.NullMarked;
