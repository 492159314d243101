/** Draws figures with JFreeChart: to SVG and PNG files, and for the workbench. Only drawing loads it. */
@NullMarked
package atoll.plot;

import org.jspecify.annotations.NullMarked;
