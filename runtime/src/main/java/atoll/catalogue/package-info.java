/** The kinds of study that Atoll has. */
@NullMarked
package atoll.catalogue;

import org.jspecify.annotations.NullMarked;
