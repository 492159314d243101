/**
 * Follows differential equations through time: an {@link atoll.solver.Integrator} for smooth ones, and a
 * {@link atoll.solver.Simulation} for a model with switches, events and delays.
 */
@NullMarked
package atoll.solver;

import org.jspecify.annotations.NullMarked;
