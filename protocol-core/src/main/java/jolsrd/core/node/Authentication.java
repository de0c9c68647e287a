package jolsrd.core.node;

import jolsrd.message.Seal;

/**
 * What the core knows about the mesh keys. The keys themselves stay outside the core.
 *
 * @param keys how many keys are valid. Each packet is signed with all of them.
 * @param required whether to ignore a packet that is not authentic, or that may be a replay
 */
public record Authentication(int keys, boolean required) {
    public static final Authentication NONE = new Authentication(0, false);

    public Authentication {
        if (keys < (required ? 1 : 0) || keys > Seal.MOST_MACS) {
            throw new IllegalArgumentException("authentication needs 1 to " + Seal.MOST_MACS + " keys, not " + keys);
        }
    }
}
