/** The study of how long a model takes to come back after a loss. */
@NullMarked
package atoll.recovery;

import org.jspecify.annotations.NullMarked;
