/** The texts that are compiled, the limits on them, and the list of what is wrong with them. */
@NullMarked
package atoll.source;

import org.jspecify.annotations.NullMarked;
