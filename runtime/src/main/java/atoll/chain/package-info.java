/** A model's flows read as a continuous-time Markov chain: what its two kinds of study share. */
@NullMarked
package atoll.chain;

import org.jspecify.annotations.NullMarked;
