/**
 * Predicts from a falling signal that a link will break, and moves routes off it in time. Read {@link BreakPrediction}
 * first.
 */
@NullMarked
package jolsrd.core.ext.prediction;

import org.jspecify.annotations.NullMarked;
