/** The formatter. It changes only the space between tokens. */
@NullMarked
package atoll.format;

import org.jspecify.annotations.NullMarked;
