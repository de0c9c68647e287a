/**
 * @fileoverview What the page's scripts take from outside.
 * @externs
 */

/** @const {?} */
var d3;
