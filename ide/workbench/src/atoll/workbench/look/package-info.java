/** Icons, and the colours of the light and the dark theme. */
@NullMarked
package atoll.workbench.look;

import org.jspecify.annotations.NullMarked;
