/** The perspective, which puts the editor and the views side by side. */
@NullMarked
package atoll.workbench;

import org.jspecify.annotations.NullMarked;
