/** Food webs: the Ecopath balance, and the Ecosim dynamics around it. */
@NullMarked
package atoll.web;

import org.jspecify.annotations.NullMarked;
