/** The page that explains each diagnostic, and a diagnostic as a terminal shows it. */
@NullMarked
package atoll.explanation;

import org.jspecify.annotations.NullMarked;
