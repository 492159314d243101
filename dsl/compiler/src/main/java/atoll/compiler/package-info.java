/** The way from a file to its runtime models, studies and diagnostics. */
@NullMarked
package atoll.compiler;

import org.jspecify.annotations.NullMarked;
