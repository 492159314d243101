/** The command line. */
@NullMarked
package atoll.cli;

import org.jspecify.annotations.NullMarked;
