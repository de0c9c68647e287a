package jolsrd.daemon.router;

import jolsrd.core.LocalInterface;

/** Whether a configured interface can carry one address family. */
sealed interface InterfaceReadiness {
    /** The interface is usable, with the address given in {@code local}. */
    record Ready(LocalInterface local) implements InterfaceReadiness {}

    /** The interface is not usable at present, for the given reason. */
    record Waiting(String reason) implements InterfaceReadiness {}
}
