# shellcheck shell=sh
# Shared by ./jolsrd and ./check: finds the build tools and installs what is missing.

fail() {
    echo "jolsrd: $*" >&2
    exit 1
}

# Debian keeps ip, nft and their like outside an ordinary user's PATH.
PATH=$PATH:/usr/sbin:/sbin

has() {
    command -v "$1" >/dev/null 2>&1
}

has_jdk() {
    "${JAVA_HOME:+$JAVA_HOME/bin/}javac" --release 17 -version >/dev/null 2>&1
}

# require COMMAND=PACKAGE...: installs the Debian package of each command that is missing. A file's full path may stand
# in a command's place.
require() {
    missing=
    for pair; do
        case $pair in
        javac=*) has_jdk ;;
        /*) [ -e "${pair%%=*}" ] ;;
        *) has "${pair%%=*}" ;;
        esac || missing="$missing ${pair#*=}"
    done
    [ -n "$missing" ] || return 0
    has apt-get || fail "install your distribution's equivalent of these Debian packages:$missing"
    sudo=
    if [ "$(id -u)" != 0 ]; then
        has sudo || fail "as root, run: apt-get install$missing"
        sudo=sudo
    fi
    echo "jolsrd: installing$missing" >&2
    # One unreachable source makes the update fail, though the others may do.
    $sudo apt-get update -qq >&2 || true
    # shellcheck disable=SC2086
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >&2 ||
        fail "could not install$missing"
    # Debian starts these on all of the machine's interfaces. The tests run their own, in namespaces.
    for service in coturn babeld gpsd prometheus; do
        case "$missing " in
        *" $service "*) $sudo systemctl disable --now "$service" >/dev/null 2>&1 || true ;;
        esac
    done
    # Avahi's socket would start its service again.
    case "$missing " in
    *" avahi-daemon "*) $sudo systemctl disable --now avahi-daemon.socket avahi-daemon >/dev/null 2>&1 || true ;;
    esac
}

require_build_tools() {
    require javac=default-jdk-headless mvn=maven
    has_jdk || fail "JDK 17 or later is needed: install one, or point JAVA_HOME at it"
}

# After a build under sudo, the owner of the checkout must still be able to build.
hand_back() {
    [ "$(id -u)" != 0 ] || chown -Rfh --reference=. .build target ./*/target || true
}
