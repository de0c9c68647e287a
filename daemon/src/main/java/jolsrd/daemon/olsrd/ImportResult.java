package jolsrd.daemon.olsrd;

import java.util.List;

/**
 * What an import gives.
 *
 * @param toml a settings file, with the losses as comments before the settings and the harmless omissions after them
 * @param losses a line for each loss, which begins with the file's name and the line number
 * @param cutsOff whether one of the losses would cut the node off from its mesh
 */
public record ImportResult(String toml, List<String> losses, boolean cutsOff) {}
