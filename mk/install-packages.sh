#!/bin/sh
# Installs the Debian packages of the named groups that are missing. A group NAME is the files
# deploy/packages/NAME.txt and NAME-*.txt.
set -eu

lists=$(dirname "$0")/../deploy/packages

if ! command -v dpkg-query > /dev/null; then
    echo "This is not a Debian system; assuming the equivalents of $lists are installed." >&2
    exit 0
fi

wanted() {
    for group in "$@"; do
        find "$lists" \( -name "$group.txt" -o -name "$group-*.txt" \) -exec sed 's/#.*//' {} +
    done
}

installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
missing=$(wanted "$@" | tr -s ' ' '\n' | sort -u | grep . | grep -vxF "$installed" | xargs)
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
echo "Installing with ${as_root:+sudo }apt-get: $missing" >&2
if [ -n "$as_root" ] && ! command -v sudo > /dev/null; then
    echo "sudo is not available. As root, run: apt-get install $missing" >&2
    exit 1
fi
$as_root apt-get update -qq
# shellcheck disable=SC2086 # one word a package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
