"""highlight.py GRAMMAR SOURCE prints the scope at each line's mark, as in highlighting.sh.

Of a TextMate grammar, ours uses only patterns that match within a line: the earliest match wins,
and of two at one place the first.
"""
import json
import re
import sys


def scope_at(patterns: list[dict], line: str, column: int) -> str:
    position = 0
    while True:
        found = [(re.compile(rule["match"]).search(line, position), rule) for rule in patterns]
        found = [(match, rule) for match, rule in found if match]
        if not found:
            return "none"
        match, rule = min(found, key=lambda pair: pair[0].start())
        if match.end() > column:
            name = rule.get("name") or rule["captures"]["1"]["name"]
            return name if match.start() <= column else "none"
        position = match.end()


with open(sys.argv[1], encoding="utf-8") as grammar, open(sys.argv[2], encoding="utf-8") as source:
    rules = json.load(grammar)["patterns"]
    for text in source:
        print(scope_at(rules, text.rstrip("\n").replace("§", ""), text.index("§")))
