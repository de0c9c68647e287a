/** QOLSR, of Badis and Al Agha: links' delay and bandwidth, and the paths and relays that go by them. */
@NullMarked
package jolsrd.core.ext.qos;

import org.jspecify.annotations.NullMarked;
