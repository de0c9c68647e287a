/** The information repositories of RFC 3626 §4, which {@link Repositories} holds together. */
@NullMarked
package jolsrd.core.rfc3626.repository;

import org.jspecify.annotations.NullMarked;
