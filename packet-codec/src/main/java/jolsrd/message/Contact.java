package jolsrd.message;

/**
 * A first-contact datagram, with which two nodes that are not yet in the same mesh exchange their {@link Card}s over
 * the Internet. It is not an OLSR packet.
 *
 * @param nonce a random number that is chosen for the request and repeated in the reply
 * @param receiver the endpoint to which the datagram is sent, which is the receiver's address as the sender sees it
 * @param card the sender's card
 */
public record Contact(boolean isReply, Nonce nonce, Endpoint receiver, Card card) {}
