/** The study of how equilibria and cycles change with one parameter or two. */
@NullMarked
package atoll.bifurcation;

import org.jspecify.annotations.NullMarked;
