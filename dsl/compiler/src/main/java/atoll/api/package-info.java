/** Atoll's Java API: load a file, set values, run a study and read its tables. No other package is public. */
@NullMarked
package atoll.api;

import org.jspecify.annotations.NullMarked;
