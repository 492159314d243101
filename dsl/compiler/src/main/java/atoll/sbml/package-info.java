/** Translates SBML Level 2 and Level 3 core into the text of a model. */
@NullMarked
package atoll.sbml;

import org.jspecify.annotations.NullMarked;
