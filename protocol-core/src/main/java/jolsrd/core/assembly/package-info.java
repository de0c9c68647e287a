/** The only package that chooses extensions by the parameters. Read {@link OlsrRouterFactory} first. */
@NullMarked
package jolsrd.core.assembly;

import org.jspecify.annotations.NullMarked;
