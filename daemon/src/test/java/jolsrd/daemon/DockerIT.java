package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Network.Ipam;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;

/** The ring of docker/compose.yaml, from docker/Dockerfile. ./check provides the engine and names the base image. */
class DockerIT {
    private static final String BASE = System.getenv("JOLSRD_TEST_BASE");
    private static final int NODES = 4;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    @AfterEach
    void closeResources() throws Exception {
        for (AutoCloseable each : resources) {
            each.close();
        }
    }

    private static String buildImage() throws Exception {
        String lock = System.getenv("JOLSRD_TEST_BASE_LOCK");
        assertThat(lock == null
                        || new ProcessBuilder("flock", lock, "true").start().waitFor() == 0)
                .isTrue();
        try (Stream<Path> packages = Files.list(Path.of("target/packages"))) {
            Path tarball = packages.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            // Run the docker command directly, since Testcontainers would try to pull the Dockerfile's default base.
            Process build = new ProcessBuilder(
                            "docker",
                            "build",
                            "--quiet",
                            "--tag",
                            "jolsrd-test",
                            "--build-arg",
                            "BASE=" + BASE,
                            "--file",
                            "../docker/Dockerfile",
                            tarball.getParent().toString())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(build.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(build.waitFor()).as(output).isZero();
            return "jolsrd-test";
        }
    }

    private Network createNetwork(int n) {
        Network network = Network.builder()
                .createNetworkCmdModifier(command -> command.withOptions(
                                Map.of("com.docker.network.bridge.enable_ip_masquerade", "false"))
                        .withIpam(new Ipam().withConfig(new Ipam.Config().withSubnet("198.18." + (101 + n) + ".0/24"))))
                .build();
        resources.push(network);
        return network;
    }

    private GenericContainer<?> startNode(String image, Network first, Network second) throws Exception {
        Map<String, String> sysctls = Pattern.compile("- (net\\S+)=(\\d)")
                .matcher(Files.readString(Path.of("../docker/compose.yaml")))
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
        GenericContainer<?> node = new GenericContainer<>(image)
                .withImagePullPolicy(name -> false)
                .withNetwork(first)
                .withCommand("run", "eth0", "eth1")
                .withCreateContainerCmdModifier(command ->
                        command.getHostConfig().withCapAdd(Capability.NET_ADMIN).withSysctls(sysctls))
                .waitingFor(Wait.forLogMessage(".* is running\n", 1).withStartupTimeout(Duration.ofMinutes(2)));
        resources.push(node);
        node.start();
        node.getDockerClient()
                .connectToNetworkCmd()
                .withContainerId(node.getContainerId())
                .withNetworkId(second.getId())
                .exec();
        // Remove the default route, so that packets without a mesh route do not go to the Docker host.
        node.execInContainer("ip", "route", "flush", "0/0");
        return node;
    }

    private static String run(GenericContainer<?> node, String... command) throws Exception {
        return node.execInContainer(command).getStdout();
    }

    @Test
    void aRingOfContainersRoutesAndHealsWhenItsRelayIsKilled() throws Exception {
        assumeTrue(BASE != null, "no Docker engine or base image: run ./check as root, or as a user of Docker");
        String image = buildImage();
        List<Network> links =
                IntStream.range(0, NODES).mapToObj(this::createNetwork).toList();
        List<GenericContainer<?>> nodes = new ArrayList<>();
        for (int n = 0; n < NODES; n++) {
            nodes.add(startNode(image, links.get(n), links.get((n + 1) % NODES)));
        }
        GenericContainer<?> west = nodes.get(0);
        String east = nodes.get(2)
                .getContainerInfo()
                .getNetworkSettings()
                .getNetworks()
                .values()
                .iterator()
                .next()
                .getIpAddress();

        await(() -> assertThat(run(west, "ping", "-c1", "-W1", east)).contains("ttl=63"));
        assertThat(west.execInContainer("sh", "-c", "echo 1 >/proc/sys/net/ipv4/ip_forward")
                        .getStderr())
                .contains("Read-only");
        assertThat(west.getLogs()).doesNotContain("WARN", "ERROR");
        String sysctls = "forwarding accept_redirects send_redirects rp_filter accept_local";
        assertThat(run(west, "sh", "-c", "cd /proc/sys/net/ipv4/conf/eth1 && cat " + sysctls)
                        .lines())
                .containsExactly("1", "0", "0", "0", "1");

        GenericContainer<?> relay =
                nodes.get(run(west, "ip", "route", "get", east).contains("dev eth1") ? 1 : 3);
        relay.getDockerClient().killContainerCmd(relay.getContainerId()).exec();
        await(() -> assertThat(relay.isRunning()).isFalse());
        await(() -> assertThat(run(west, "ping", "-c1", "-W1", east)).contains("ttl=63"));
        await(() -> assertThat(west.isHealthy()).isTrue());
    }
}
