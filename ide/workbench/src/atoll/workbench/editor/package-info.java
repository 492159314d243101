/** The editor. It only adapts the editing services to Eclipse, and calls them off the UI thread. */
@NullMarked
package atoll.workbench.editor;

import org.jspecify.annotations.NullMarked;
