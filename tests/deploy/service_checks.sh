#!/bin/bash
# Runs inside the booted system of fresh_debian.sh, where the package is installed.
set -euxo pipefail
exec > /srv/checks.log 2>&1
trap 'journalctl --no-pager --unit lut406' ERR

examples=/usr/share/doc/lut406/examples
orbits=$examples/orbits-2026-11.tle

property() {
    systemctl show lut406 --value --property "$1"
}

within_a_minute() {
    for _ in $(seq 120); do
        "$@" && return
        sleep 0.5
    done
    return 1
}

holds_the_solved_bursts() {
    curl --silent --fail 127.0.0.1:8406/api/v1/status | grep "\"bursts\":$sent,\"pending\":0"
}

reaches_usb() {
    curl --silent --fail 127.0.0.1:8406/api/v1/status | grep 'said: USB is open'
}

has_restarted() {
    [ "$(property NRestarts)" -eq "$1" ] && systemctl is-active lut406
}

systemctl is-enabled lut406
systemctl start lut406
systemd-analyze security --threshold=20 lut406 | tail -1
[ "$(stat -c %U:%G:%a /etc/lut406)" = root:lut406:750 ]

lut406 simulate --orbits $orbits --at 43.559,1.478 > /srv/bursts.jsonl
sent=$(wc -l < /srv/bursts.jsonl)
lut406 send --orbits $orbits /srv/bursts.jsonl
within_a_minute holds_the_solved_bursts
curl --silent --fail 127.0.0.1:8406/api/v1/beacons | grep -q '"position":{"lat":43.5'
journalctl --unit lut406 --priority info..info --output cat | grep '^lut406 .* is listening on'
sudo -u lut406 pg_dump --no-owner -h /var/lib/lut406/postgres/socket lut406 | grep -c 'CREATE TABLE'

# A project's report is assembled in a temporary folder, which the sandbox must allow.
lut406 project import "$examples/dossier-reference"
lut406 project issue 1 --verdict PASS
lut406 project export 1 /srv/issued --issue 3
lut406 dossier /srv/issued/dossier.ini | cmp - <(lut406 project report 1 --issue 3)

systemctl kill --signal KILL lut406
within_a_minute has_restarted 1
holds_the_solved_bursts

# The watchdog ends a daemon that hangs.
kill -STOP "$(property MainPID)"
within_a_minute has_restarted 2
holds_the_solved_bursts

systemctl stop lut406
[ "$(property Result)" = success ]

# What libusb does, with a file in place of a radio's device node.
install -D -m 660 -g plugdev /dev/null /dev/bus/usb/999/001
cat > /etc/lut406/usb.pl << 'END'
open(RADIO, "+<", "/dev/bus/usb/999/001") or die "device: $!";
socket(HOTPLUG, 16, 3, 15) or die "netlink: $!";
die "USB is open\n";
END
printf '[sdr usb]\ncommand = perl /etc/lut406/usb.pl\nrate = 250k\n' >> /etc/lut406/lut406.conf
systemctl start lut406
within_a_minute reaches_usb
systemctl stop lut406
rm /etc/lut406/usb.pl

printf '[http]\nlisten = nowhere\n' >> /etc/lut406/lut406.conf
systemctl start lut406 || sleep 7
[ "$(property ActiveState) $(property ExecMainStatus)" = "failed 2" ]

apt-get purge -qq -y lut406
[ ! -e /etc/lut406 ]
[ -d /var/lib/lut406/postgres/data ]
echo "All checks passed."
