/** What each name means: imports, variants and the standard library. */
@NullMarked
package atoll.scope;

import org.jspecify.annotations.NullMarked;
