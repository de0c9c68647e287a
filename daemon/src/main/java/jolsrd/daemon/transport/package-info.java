/** {@link OlsrSocket} sends and receives OLSR's datagrams, through Netty. */
@NullMarked
package jolsrd.daemon.transport;

import org.jspecify.annotations.NullMarked;
