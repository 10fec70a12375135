# Sourced by the scripts beside it.

# The status of a script that could not run for want of a tool, as against one whose tests failed.
MISSING=77

missing() {
    echo "missing: $*" >&2
    exit $MISSING
}

# needs FILE PACKAGE...: installs Debian's packages unless the file, or the command, is there.
needs() {
    local file=$1
    shift
    is_there "$file" && return
    command -v apt-get >/dev/null || missing "$file, which Debian has in: $*. There is no apt-get here."
    [ "$(id -u)" = 0 ] || missing "$file. As root, run: apt-get install $*"
    echo "installing $*" >&2
    { apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"; } >&2 ||
        missing "$file, since apt-get could not install: $*"
    is_there "$file" || missing "$file, although these are installed: $*"
}

is_there() {
    [ -e "$1" ] || command -v "$1" >/dev/null
}
