#!/usr/bin/env python3
"""embed_text.py NAME FILE: prints C that defines NAME as the text of FILE, which is ASCII."""
import json
import sys


def main(name: str, path: str) -> None:
    print(f"const char {name}[] =")
    with open(path, encoding="ascii") as text:
        for line in text:
            print(json.dumps(line))
    print(";")


if __name__ == "__main__":
    main(*sys.argv[1:])
