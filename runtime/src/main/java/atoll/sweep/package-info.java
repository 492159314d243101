/** Runs a study: once, or at each point of its sweep; and judges what it expects. */
@NullMarked
package atoll.sweep;

import org.jspecify.annotations.NullMarked;
