/** From a variant's declarations to a runtime model: index sets and functions expanded, units checked and converted. */
@NullMarked
package atoll.lowering;

import org.jspecify.annotations.NullMarked;
