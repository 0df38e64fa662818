"""Print the given timing tables as C, so that fdcsim needs no file beside it."""

import sys
from pathlib import Path


def main() -> None:
    print('#include "host/timing_table.h"\n#include <stddef.h>')
    print("const timing_file_t TIMING_FILES[] = {")
    for path in map(Path, sys.argv[1:]):
        text = path.read_text(encoding="utf-8-sig")
        octets = "".join(f"'\\{octet:o}'," for octet in text.encode())
        print(f'    {{"{path.stem}", (const char[]){{{octets}0}}}},')
    print("    {NULL, NULL}};")


if __name__ == "__main__":
    main()
