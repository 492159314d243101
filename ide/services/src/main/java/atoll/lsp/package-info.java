/** The language server: the editing services over the Language Server Protocol. */
@NullMarked
package atoll.lsp;

import org.jspecify.annotations.NullMarked;
