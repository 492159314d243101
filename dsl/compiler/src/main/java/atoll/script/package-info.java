/** A model as a program for R or for Python. */
@NullMarked
package atoll.script;

import org.jspecify.annotations.NullMarked;
