#!/usr/bin/env bash
# Runs every linter and type check, and prints a line for each. `lint.sh format` rewrites the layout.
set -uo pipefail
cd "$(dirname "$0")/.." || exit
BUILD=${BUILD:-build}
export RUFF_CACHE_DIR=$BUILD/ruff MYPY_CACHE_DIR=$BUILD/mypy

read -ra C_FLAGS <<<"${BENCH_FLAGS:-}"
VERILATOR=${VERILATOR:-verilator}
SOURCES=(csim/*/*.c bench/{sim,tools}/*/*.c bench/tests/{systems,timing,dropin,drive,random,speed}/*.c doc/examples/*/*.c)
mapfile -t LAID_OUT < <(find csim bench doc -name '*.[ch]' -o -name '*.cpp')
mapfile -t TYPED < <(find scripts bench/sim bench/tools -name '*.py')
TYPED+=(bench/tests/{random/long_run,timing/report,formal/prove,{coverage,mutants}/{rtl,model}}.py)
PATH=$PWD/.venv/bin:$PATH

if [ "${1:-}" = format ]; then
    clang-format -i "${LAID_OUT[@]}" && ruff check --quiet --select I --fix . && ruff format --quiet .
    exit
fi

# A part is linted inside its harness, which also shows that it has the model's pins, and again in
# its asynchronous, compensated and strict form.
verilog() {
    local list top macros
    for list in rtl/lists/*.f; do
        top=$(basename "$list" .f)
        macros=$BUILD/verilated/$top/part.vh
        if [ -e "$macros" ]; then echo -n "--top-module harness -Wno-DECLFILENAME $macros bench/sim/harness/lockstep.v "; fi
        sed 's|^|rtl/|' "$list" | xargs
        if [ -e "rtl/parts/$top.v" ]; then
            if grep -q COMPENSATED "rtl/parts/$top.v"; then printf %s "-GCOMPENSATED=1\\'b1 "; fi
            if grep -q STRICT "rtl/parts/$top.v"; then printf %s "-GSTRICT=1\\'b1 "; fi
            echo -n "--top-module $top -GASYNC_KHZ=80000 " && sed 's|^|rtl/|' "$list" | xargs
        fi
    done | xargs -L 1 -P "${JOBS:-1}" "$VERILATOR" --lint-only -Wall --default-language 1364-2005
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

# PyPI's clang-tidy lacks the sanitizers' headers. The analyzer follows calls deeply only with FULL=1.
c_tidy() {
    local include flags=("${C_FLAGS[@]}" -idirafter "$(clang -print-resource-dir)/include")
    if [ -z "${FULL:-}" ]; then flags+=(-Xclang -analyzer-config -Xclang mode=shallow); fi
    include=$("$VERILATOR" --getenv VERILATOR_ROOT)/include
    printf '%s\n' "${SOURCES[@]}" bench/tests/{unit,fuzz}/*.c |
        xargs -P "${JOBS:-1}" -I{} clang-tidy --quiet {} -- "${flags[@]}" &&
        clang-tidy --quiet bench/sim/harness/glue.cpp -- -std=c++17 -Ibench/sim -isystem "$BUILD/verilated/fdc_wd2143" \
            -isystem "$include" -isystem "$include/vltstd" &&
        clang-tidy --quiet bench/tests/timing/kernel.cpp -- -std=c++17 -Icsim -Icsim/include -Ibench/sim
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
check packaging python -B -m scripts.package_rtl --check
check layers python -B -m scripts.layers
check "C warnings" c_types
check clang-format clang-format --dry-run --Werror "${LAID_OUT[@]}"
check clang-tidy c_tidy
check shellcheck shellcheck scripts/*.sh .ci/run
check ruff ruff check --quiet .
check "ruff format" ruff format --check --quiet .
check mypy mypy --strict --explicit-package-bases "${TYPED[@]}"
[ $failed = 0 ]
