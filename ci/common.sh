# shellcheck shell=bash
# What the commands in this folder share. They run from the root of the checkout.

set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

fail() {
    echo "$(basename "$0"): $*" >&2
    exit 1
}

cores() {
    getconf _NPROCESSORS_ONLN
}

# Installs what is missing of these groups of ci/packages, and says so before it asks for root.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian, so nothing is installed; ci/packages lists what is needed."
        return
    fi
    local group package missing=() as_root=()
    while read -r group package; do
        if [[ " $* " == *" $group "* && $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done <ci/packages
    ((${#missing[@]})) || return 0

    echo "These packages are missing, and will be installed with apt-get as root: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "there is no sudo; install them as root, and run this again"
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq || echo "The package lists could not all be updated; going on with them as they are."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        -o Dpkg::Use-Pty=0 "${missing[@]}" >/dev/null
}

# Configures the CMake tree, with any options given.
# shellcheck disable=SC2120 # Most callers have none.
configure() {
    cmake -S . -B build -G Ninja --log-level=WARNING "$@"
}

build() {
    cmake --build build --parallel "$(cores)" --target "$@"
}
