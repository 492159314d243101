/** The study of where a model can rest, and whether it stays there. */
@NullMarked
package atoll.equilibria;

import org.jspecify.annotations.NullMarked;
