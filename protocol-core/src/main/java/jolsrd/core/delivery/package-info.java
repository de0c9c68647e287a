/**
 * Estimates the share of each neighbor's packets that arrive, and how fast those shares change. Read {@link
 * DeliveryFilter} first.
 */
@NullMarked
package jolsrd.core.delivery;

import org.jspecify.annotations.NullMarked;
