/** Ways to a model's file: a new one, an example, or one that exists. */
@NullMarked
package atoll.workbench.wizard;

import org.jspecify.annotations.NullMarked;
