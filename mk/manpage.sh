#!/bin/bash
# Prints the manual page: deploy/lut406.1.in, with each command's own help for @COMMANDS@.
# Usage: manpage.sh PROGRAM
set -euo pipefail

program=$1
template=$(dirname "$0")/../deploy/lut406.1.in

# The help's layout: summary, usage, options up to a blank line, then prose and indented examples.
describe() {
    "$program" "$1" --help | sed 's/\\/\\e/g; s/-/\\-/g; s/^[.'"'"']/\\\&&/' | awk -v name="$1" '
        NR == 1     { sub(/^[^:]*: /, ""); print ".SS " name " \\- " $0; next }
        /^Usage: /  { print ".B " substr($0, 8); next }
        /^Options:/ { options = 1; next }
        /^$/        { options = 0; if (NR > 4) print ".PP"; next }
        options && /^  \\-/ {
            split(substr($0, 3), parts, /  +/)
            print ".TP\n.B " parts[1]
            if (parts[2] != "") print parts[2]
            next
        }
        options     { sub(/^ +/, ""); print; next }
        /^ /        { print ".EX\n" $0 "\n.EE"; next }
                    { print }'
}

version=$("$program" --version)
commands=$("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')

sed "s/@VERSION@/$version/; /@COMMANDS@/,\$d" "$template"
for command in $commands; do
    describe "$command"
done
sed '1,/@COMMANDS@/d' "$template"
