/** The kind of study that samples many histories of a jump process. */
@NullMarked
package atoll.ensemble;

import org.jspecify.annotations.NullMarked;
