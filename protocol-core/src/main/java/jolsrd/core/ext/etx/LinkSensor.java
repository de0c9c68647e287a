package jolsrd.core.ext.etx;

import jolsrd.core.rfc3626.link.Link;

/** Measures something more of our links. It damps its own values, since each change is advertised. */
public interface LinkSensor {
    LinkMeasurement complete(Link link, LinkMeasurement measurement);
}
