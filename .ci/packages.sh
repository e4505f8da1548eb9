# shellcheck shell=bash
# `need PROBE PACKAGE...` notes Debian packages to install unless PROBE, a command's name or a glob
# of files, is present. `install_needed` then installs them all at once.

needed=()

need() {
    local probe=$1
    shift
    command -v "$probe" >/dev/null || compgen -G "$probe" >/dev/null || needed+=("$@")
}

install_needed() {
    ((${#needed[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here. Steps may fail without the like of: ${needed[*]}" >&2
        return 0
    fi
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${needed[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${needed[@]}" >&2
    needed=()
}

need_adapter() {
    need '/usr/share/vulkan/icd.d/lvp_icd*.json' mesa-vulkan-drivers
    need '/usr/lib/*/libvulkan.so.1' libvulkan1
}
