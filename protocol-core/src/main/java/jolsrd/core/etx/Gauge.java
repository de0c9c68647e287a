package jolsrd.core.etx;

import jolsrd.core.link.Link;

/** Measures something more of our links. It damps its own values, since each change is advertised. */
public interface Gauge {
    Reading complete(Link link, Reading reading);
}
