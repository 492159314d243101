/** The kind of study that solves for the probability of every state of a jump process. */
@NullMarked
package atoll.distribution;

import org.jspecify.annotations.NullMarked;
