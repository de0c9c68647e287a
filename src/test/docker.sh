# shellcheck shell=sh
# Shared with ./check: finds a Docker engine or starts a private one, and readies the base image for DockerIT.

start_docker() {
    export TESTCONTAINERS_RYUK_DISABLED=true TESTCONTAINERS_CHECKS_DISABLE=true TESTCONTAINERS_HOST_OVERRIDE=localhost
    if timeout 20 docker info >/dev/null 2>&1; then
        export JOLSRD_TEST_BASE=debian:bookworm-slim
        ! timeout 60 docker pull --quiet $JOLSRD_TEST_BASE >/dev/null 2>&1 || return 0
        [ "$(id -u)" = 0 ] || { unset JOLSRD_TEST_BASE && return 0; }
    elif [ "$(id -u)" = 0 ]; then
        require dockerd=docker.io iptables=iptables
        start_private_engine
    else
        return 0
    fi
    require debootstrap=debootstrap
    export JOLSRD_TEST_BASE=jolsrd-test-base
    # In the background, since the tests that need it come last. They wait for this lock.
    export JOLSRD_TEST_BASE_LOCK="${scratch:?}/base.lock"
    exec 8>"$JOLSRD_TEST_BASE_LOCK"
    flock 8
    (tree=$(src/test/base-system) && tar -C "$tree" -c . | docker import - $JOLSRD_TEST_BASE) >"$scratch/base.log" 2>&1 ||
        cat "$scratch/base.log" >&2 &
    exec 8>&-
}

# In a network namespace of its own, so that it changes neither the host's addresses nor its firewall.
start_private_engine() {
    export DOCKER_HOST="unix://${scratch:?}/docker.sock"
    echo '{}' >"$scratch/daemon.json"
    setpriv --pdeathsig TERM unshare --net --mount --propagation slave dockerd --config-file "$scratch/daemon.json" \
        --data-root "$scratch/data" --exec-root "$scratch/exec" --pidfile "$scratch/pid" --host "$DOCKER_HOST" \
        </dev/null >"$scratch/dockerd.log" 2>&1 &
    engine=$!
    until docker info >/dev/null 2>&1; do
        kill -0 $engine 2>/dev/null || fail "the Docker engine did not start: $(tail -n 5 "$scratch/dockerd.log")"
        sleep 0.5
    done
}

stop_docker() {
    [ -z "${engine-}" ] || { kill "$engine" && wait "$engine"; } || true
}
