package jolsrd.daemon.router;

import jolsrd.core.LocalInterface;

/** Whether a configured interface can carry one address family. */
sealed interface InterfaceReadiness {
    /** It can. */
    record Ready(LocalInterface local) implements InterfaceReadiness {}

    /** It cannot, and why not. */
    record Waiting(String reason) implements InterfaceReadiness {}
}
