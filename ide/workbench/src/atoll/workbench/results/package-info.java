/** The Results view: a study's tables, its notes, and whether its expectations hold. */
@NullMarked
package atoll.workbench.results;

import org.jspecify.annotations.NullMarked;
