/** The settings and their TOML file. Each setting is declared once. Read {@link Settings} first. */
@NullMarked
package jolsrd.daemon.config;

import org.jspecify.annotations.NullMarked;
