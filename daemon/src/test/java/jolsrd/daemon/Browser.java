package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import jolsrd.daemon.lab.Machine;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Runs the system's Chromium, headless, in a namespace of the lab, from which it cannot reach any other network. */
final class Browser implements AutoCloseable {
    private static final int DRIVER_PORT = 9515;

    final RemoteWebDriver driver;
    private final PortForwarder forwarder;

    Browser(Machine machine, Path directory) throws Exception {
        machine.start(List.of(
                "env",
                "HOME=" + directory,
                "TMPDIR=" + directory,
                "chromedriver",
                "--silent",
                "--port=" + DRIVER_PORT));
        await(() -> assertThat(machine.sh("ss -Hltn sport = " + DRIVER_PORT)).isNotEmpty());
        forwarder = new PortForwarder(machine, DRIVER_PORT);
        // The tests run as root, if only of a user namespace, and as root Chromium starts only without its sandbox.
        List<String> arguments = List.of(
                "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1280,900");
        driver = new RemoteWebDriver(
                URI.create("http://127.0.0.1:" + forwarder.port()).toURL(),
                new ImmutableCapabilities("browserName", "chrome", "goog:chromeOptions", Map.of("args", arguments)),
                false);
    }

    void open(String url) throws Exception {
        await(() -> {
            try {
                driver.get(url);
            } catch (WebDriverException notYet) {
                throw new AssertionError(notYet);
            }
            assertThat(driver.getTitle()).isEqualTo("jolsrd");
        });
    }

    /**
     * Returns an attribute of each element that a selector finds, or its text if the attribute is "". All are read in
     * one step.
     */
    @SuppressWarnings("unchecked")
    List<String> values(String selector, String attribute) {
        return (List<String>) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => arguments[1] ? "
                        + "each.getAttribute(arguments[1]) : each.innerText ?? each.textContent)",
                selector,
                attribute);
    }

    String text(String selector) {
        return String.join("\n", values(selector, ""));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    WebElement awaitNode(String address) throws Exception {
        // Laying out a city takes the browser minutes while other tests fill the processor.
        await(
                Duration.ofMinutes(4),
                () -> assertThat(values("#map", "data-settled")).containsExactly("true"));
        return find(".node[data-id='" + address + "'] .mark");
    }

    /**
     * Saves screenshots in target/screenshots at the sizes of a phone and a desktop, and checks that the page and its
     * advice fit the width of each.
     */
    void saveScreenshots(String name) throws Exception {
        Path directory = Files.createDirectories(Path.of("target/screenshots"));
        for (String size : List.of("phone", "desktop")) {
            setViewport(size.equals("phone") ? new Dimension(360, 1400) : new Dimension(1280, 900));
            find("#fit").click();
            assertThat(driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(driver.executeScript("return [...document.querySelectorAll('#problems li, td[colspan] div')]"
                            + ".every(advice => advice.getBoundingClientRect().right <= innerWidth"
                            + " && advice.scrollWidth <= advice.clientWidth)"))
                    .as("all advice is in sight")
                    .isEqualTo(true);
            Files.write(directory.resolve(name + "-" + size + ".png"), driver.getScreenshotAs(OutputType.BYTES));
        }
    }

    /** Uses Chromium's emulation of devices, because its window cannot be as narrow as a phone. */
    private void setViewport(Dimension size) throws Exception {
        URI commands = URI.create(
                "http://127.0.0.1:%d/session/%s/goog/cdp/execute".formatted(forwarder.port(), driver.getSessionId()));
        String command = """
                {"cmd": "Emulation.setDeviceMetricsOverride",
                 "params": {"width": %d, "height": %d, "deviceScaleFactor": 1, "mobile": false}}
                """.formatted(size.width, size.height);
        HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        HttpRequest.newBuilder(commands)
                                .POST(HttpRequest.BodyPublishers.ofString(command))
                                .build(),
                        HttpResponse.BodyHandlers.discarding());
        assertThat(driver.executeScript("return innerWidth")).isEqualTo((long) size.width);
    }

    @Override
    public void close() throws IOException {
        try (forwarder) {
            driver.quit();
        }
    }
}
