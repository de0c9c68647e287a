/**
 * The link-quality messages that olsr.org's olsrd sends in place of HELLO and TC, and its way of routing by them. Read
 * {@link OlsrdLinkQuality} first.
 */
@NullMarked
package jolsrd.core.ext.olsrd;

import org.jspecify.annotations.NullMarked;
