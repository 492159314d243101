/** Writes tables as CSV, JSON and aligned text, and replaces files safely. */
@NullMarked
package atoll.table;

import org.jspecify.annotations.NullMarked;
