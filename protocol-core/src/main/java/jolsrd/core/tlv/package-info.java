/**
 * Companion messages, which carry what extensions add to a HELLO or a TC as type-length-value fields (TLVs). A router
 * of another make ignores them. Read {@link TlvExtension} first.
 */
@NullMarked
package jolsrd.core.tlv;

import org.jspecify.annotations.NullMarked;
