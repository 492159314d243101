/** What the views show of one editor: its study, the sliders' values, and the run of the two. */
@NullMarked
package atoll.workbench.session;

import org.jspecify.annotations.NullMarked;
