#!/usr/bin/env bash
# Runs every linter and type check, and prints a line for each. `lint.sh format` rewrites the layout.
set -uo pipefail
cd "$(dirname "$0")/.." || exit
BUILD=${BUILD:-build}
export RUFF_CACHE_DIR=$BUILD/ruff MYPY_CACHE_DIR=$BUILD/mypy

read -ra C_FLAGS <<<"${BENCH_FLAGS:-}"
SOURCES=(csim/*/*.c bench/fdcsim/*/*.c bench/{harness,systems,systemc,dropin,conform,stress}/*.c doc/examples/*/*.c)
GLUE=bench/fdcsim/engine/verilated_top.cpp
mapfile -t LAID_OUT < <(find csim bench doc -name '*.[ch]' -o -name '*.cpp')

if [ "${1:-}" = format ]; then
    clang-format -i "${LAID_OUT[@]}" && .venv/bin/ruff format --quiet .
    exit
fi

# A part is linted inside its harness, which also shows that it has the model's pins, and again in
# its asynchronous and compensated form.
verilog() {
    local list top harness
    for list in rtl/lists/*.f; do
        top=$(basename "$list" .f)
        harness=$BUILD/verilated/$top/harness.v
        if [ -e "$harness" ]; then echo -n "--top-module harness $harness "; fi
        sed 's|^|rtl/|' "$list" | xargs
        if [ -e "rtl/parts/$top.v" ]; then
            if grep -q COMPENSATED "rtl/parts/$top.v"; then printf %s "-GCOMPENSATED=1\\'b1 "; fi
            echo -n "--top-module $top -GASYNC_KHZ=80000 " && sed 's|^|rtl/|' "$list" | xargs
        fi
    done | xargs -L 1 -P "${JOBS:-1}" verilator --lint-only -Wall --default-language 1364-2005
}

# With no top named, Icarus elaborates every one.
icarus() {
    local said
    said=$(iverilog -g2005 -Wall -Wno-sensitivity-entire-array -t null rtl/*/fdc_*.v 2>&1) && [ -z "$said" ] && return
    echo "$said"
    return 1
}

c_types() {
    "${CC:-cc}" "${C_FLAGS[@]}" -Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror -fsyntax-only \
        "${SOURCES[@]}"
}

# One file a process: clang-tidy 14 carries its va_list state from one file into the next.
c_tidy() {
    local include
    include=$(verilator --getenv VERILATOR_ROOT)/include
    printf '%s\n' "${SOURCES[@]}" bench/{unit,fuzz}/*.c |
        xargs -P "${JOBS:-1}" -I{} clang-tidy --quiet {} -- "${C_FLAGS[@]}" &&
        clang-tidy --quiet "$GLUE" -- -std=c++17 -Ibench/fdcsim -isystem "$BUILD/verilated" \
            -isystem "$include" -isystem "$include/vltstd" &&
        clang-tidy --quiet bench/systemc/kernel.cpp -- -std=c++17 -Icsim/include
}

failed=0
check() {
    local name=$1 output
    shift
    if output=$("$@" 2>&1); then
        echo "ok    lint $name"
    else
        echo "FAIL  lint $name"
        grep -v ' generated\.$' <<<"$output"
        failed=1
    fi
}

check verilator verilog
check icarus icarus
check packaging scripts/package_rtl.py --check
check "C warnings" c_types
check clang-format clang-format --dry-run --Werror "${LAID_OUT[@]}"
check clang-tidy c_tidy
check shellcheck shellcheck scripts/*.sh .ci/run
check ruff .venv/bin/ruff check --quiet .
check "ruff format" .venv/bin/ruff format --check --quiet .
check mypy .venv/bin/mypy --strict scripts
[ $failed = 0 ]
