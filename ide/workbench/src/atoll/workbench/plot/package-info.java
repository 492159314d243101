/** The Plot and Diagram views, which draw with the same renderer as the files. */
@NullMarked
package atoll.workbench.plot;

import org.jspecify.annotations.NullMarked;
