package jolsrd.message;

/**
 * First contact: how two nodes that share no mesh yet exchange their cards over the Internet. It is no OLSR packet.
 *
 * @param nonce the request's, which the reply repeats
 * @param receiver where the sender sees the other node
 */
public record Contact(boolean isReply, Nonce nonce, Endpoint receiver, Card card) {}
