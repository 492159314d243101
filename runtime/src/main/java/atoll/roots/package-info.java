/**
 * Finds a field's equilibria: all of them by interval arithmetic where that is affordable, and otherwise by many
 * starts.
 */
@NullMarked
package atoll.roots;

import org.jspecify.annotations.NullMarked;
