package jolsrd.daemon.olsrd;

import java.util.List;

/**
 * A plugin that the file loads.
 *
 * @param source its first LoadPlugin statement
 * @param parameters its PlParam statements in the file's order, each with the parameter's name as the keyword
 */
record Plugin(Statement source, List<Statement> parameters) {}
