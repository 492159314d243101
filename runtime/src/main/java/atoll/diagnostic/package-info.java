/** What Atoll tells a user about a mistake: the same in the terminal, the workbench and the language server. */
@NullMarked
package atoll.diagnostic;

import org.jspecify.annotations.NullMarked;
