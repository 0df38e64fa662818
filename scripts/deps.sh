#!/usr/bin/env bash
# deps.sh install [GROUP]   installs whatever is missing, on Debian or Ubuntu; with FULL set, for the long checks too
# deps.sh check GROUP       fails, naming the tool and the cure, if one that GROUP needs is missing
set -euo pipefail
cd "$(dirname "$0")/.."

# Group, what is needed, and the Debian package that has it.
NEEDS="
library ${CC:-cc} gcc
library stdio.h libc6-dev
library make make
bench python3 python3
rtl ${CXX:-g++} g++
rtl ${VERILATOR:-verilator} verilator
systemc ${CXX:-g++} g++
systemc systemc.h libsystemc-dev
pytest venv python3-venv
unit cmocka.h libcmocka-dev
synth python3 python3
synth yosys yosys
synth nextpnr-ice40 nextpnr-ice40
synth icepack fpga-icestorm
test mformat mtools
test iverilog iverilog
test ghdl ghdl
test floptool mame-tools
test dsktrans libdsk-utils
test cmake cmake
test pkg-config pkg-config
test git git
test vcd2fst gtkwave
test venv python3-venv
test yosys yosys
test nextpnr-ice40 nextpnr-ice40
test icepack fpga-icestorm
systems x86emu.h libx86emu-dev
systems z80ex/z80ex.h libz80ex-dev
systems ${SEABIOS:-/usr/share/seabios/bios.bin} seabios
systems nasm nasm
systems z80asm z80asm
systems mformat mtools
lint x86emu.h libx86emu-dev
lint z80ex/z80ex.h libz80ex-dev
lint iverilog iverilog
lint clang clang
lint sanitizers libclang-rt-dev
lint shellcheck shellcheck
lint cmocka.h libcmocka-dev
lint venv python3-venv
lint systemc.h libsystemc-dev
fuzz clang clang
fuzz sanitizers libclang-rt-dev
coverage venv python3-venv
coverage yosys yosys
plots venv python3-venv
speed /usr/bin/time time
waves gtkwave gtkwave
"
if [ -n "${FULL:-}" ]; then
    NEEDS+="windows x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
windows wine wine
windows /usr/lib/wine/wine64 wine64
"
fi
PYTHON_TOOLS=scripts/requirements.txt

present() {
    case $1 in
    *.h) [ -e "/usr/include/$1" ] || "${CC:-cc}" -E -include "$1" - </dev/null >/dev/null 2>&1 ;;
    *.bin) [ -e "$1" ] ;;
    sanitizers) [ -e "$(clang -print-file-name="libclang_rt.fuzzer-$(uname -m).a" 2>/dev/null)" ] ;;
    venv) python_tools_present || python3 -c 'import ensurepip' 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

python_tools_present() {
    cmp -s "$PYTHON_TOOLS" .venv/installed && .venv/bin/python -c '' 2>/dev/null && [ -x .venv/bin/pytest ]
}

check() {
    local status=0
    while read -r group need package _; do
        if [ "$group" = "$1" ] && ! present "$need"; then
            echo "$need is missing: run 'make deps', or install the package $package" >&2
            status=1
        fi
    done <<<"$NEEDS"
    if grep -q "^$1 venv" <<<"$NEEDS" && ! python_tools_present; then
        echo "the tools of $PYTHON_TOOLS are missing from .venv: run 'make deps'" >&2
        status=1
    fi
    return $status
}

install() {
    local packages=() sudo=() wanted
    wanted=$(grep "^${1:-[a-z]*} " <<<"$NEEDS") || { echo "$1: there is no such group" >&2 && exit 2; }
    while read -r _ need package; do
        if ! present "$need"; then packages+=("$package"); fi
    done <<<"$wanted"

    if [ ${#packages[@]} -gt 0 ]; then
        if ! present apt-get; then
            echo "no apt-get here: install the equivalents of ${packages[*]}" >&2
            exit 1
        fi
        if [ "$(id -u)" != 0 ]; then sudo=(sudo); fi
        "${sudo[@]}" apt-get update -qq
        "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends ca-certificates "${packages[@]}"
    fi
    if grep -q " venv " <<<"$wanted" && ! python_tools_present; then
        python3 -m venv --clear .venv
        .venv/bin/pip install --quiet --disable-pip-version-check -r "$PYTHON_TOOLS"
        cp "$PYTHON_TOOLS" .venv/installed
    fi
}

case ${1:-} in
install) install "${2:-}" ;;
check) check "$2" ;;
*) sed -n '2,3s/^# //p' "$0" >&2 && exit 2 ;;
esac
