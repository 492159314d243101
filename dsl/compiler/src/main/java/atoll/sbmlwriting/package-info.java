/** Writing a model as SBML Level 3 Version 2. */
@NullMarked
package atoll.sbmlwriting;

import org.jspecify.annotations.NullMarked;
