#!/bin/sh
# Prints the C table behind base/embedded.h. An argument is a path, or NAME=PATH.
set -eu

echo '#include "base/embedded.h"'
index=0
for file in "$@"; do
    index=$((index + 1))
    printf '__asm__(".pushsection .rodata\\nfile_%d: .incbin \\"%s\\"\\n.byte 0\\n.popsection");\n' \
        "$index" "${file#*=}"
    printf 'extern const char file_%d[] __attribute__((visibility("hidden")));\n' "$index"
done

echo 'const struct embedded_file embedded_files[] = {'
index=0
for file in "$@"; do
    index=$((index + 1))
    printf '    {"%s", file_%d, %d},\n' "${file%%=*}" "$index" "$(wc -c < "${file#*=}")"
done
echo '    {NULL, NULL, 0}};'
