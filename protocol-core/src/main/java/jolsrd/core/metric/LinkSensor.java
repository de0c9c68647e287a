package jolsrd.core.metric;

import jolsrd.core.rfc3626.link.Link;

/**
 * Adds a further measurement of a link, such as its delay or bandwidth. An implementation must damp its own values,
 * since every change is advertised.
 */
public interface LinkSensor {
    LinkMeasurement addTo(Link link, LinkMeasurement measurement);
}
