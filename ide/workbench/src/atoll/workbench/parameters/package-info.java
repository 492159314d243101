/** The Parameters view: a slider and a field for each parameter and initial value. */
@NullMarked
package atoll.workbench.parameters;

import org.jspecify.annotations.NullMarked;
