package jolsrd.daemon.setup;

import java.io.IOException;
import java.util.List;
import jolsrd.daemon.config.Configuration;

/** What the set-up reads and changes of the machine's radios. */
interface Radios {
    List<FoundRadio> find() throws IOException;

    /** Waits until NetworkManager has let go of the radio, and removes the addresses that it had given it. */
    void awaitReleaseByNetworkManager(String name) throws IOException;

    boolean isManagedByNetworkManager(String name) throws IOException;

    /** Puts the radio into the cell of the settings, or throws an error that says why it cannot join. */
    void join(String name, Configuration settings) throws IOException;

    void setBlocked(String name, boolean blocked) throws IOException;

    /** Takes the radio out of its cell, and restores its mode and addresses. An unplugged radio needs nothing. */
    void restore(RadioState before) throws IOException;
}
