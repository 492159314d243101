/** From text to the EMF model, with syntax errors in an ecologist's words. */
@NullMarked
package atoll.syntax;

import org.jspecify.annotations.NullMarked;
