package jolsrd.daemon.router;

import jolsrd.core.LocalInterface;
import jolsrd.message.Endpoint;

/** Whether a configured interface can carry one address family. */
sealed interface InterfaceReadiness {
    /** The interface is usable, with the address given in {@code local}. Its packets go to {@code destination}. */
    record Ready(LocalInterface local, Endpoint destination) implements InterfaceReadiness {}

    /** The interface is not usable at present, for the given reason. */
    record Waiting(String reason) implements InterfaceReadiness {}
}
