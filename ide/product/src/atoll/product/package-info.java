/** The stand-alone workbench: one window, with only the menus that a modeller needs. */
@NullMarked
package atoll.product;

import org.jspecify.annotations.NullMarked;
