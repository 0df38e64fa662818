"""The kit's verdicts, for a terminal, as Markdown and as JUnit."""

import html
import re
import xml.etree.ElementTree as xml
from collections import Counter
from pathlib import Path

from bench.tools.conform.judge import Result

HEADING = f"{'command':<18} {'feature':<24} verdict"


def command_and_feature(result: Result) -> tuple[str, str]:
    command, _, feature = result.check.name.replace("_", " ").partition(".")
    return command, feature


def explanation(result: Result, repeat: str) -> list[str]:
    """`repeat` is the command that runs a scenario, with {} for its path."""
    if result.verdict in ("ok", "not offered"):
        return []
    check = result.check
    lines = [*result.detail.splitlines(), f"{check.level}: {check.claim} ({check.source})"]
    if result.scenario:
        lines.append(f"repeat: {repeat.replace('{}', str(result.scenario))}")
        lines.append(f"waveform: {result.waveform or 'none, since vcd2fst (GTKWave) is missing'}")
    return lines


def row(result: Result, repeat: str) -> str:
    command, feature = command_and_feature(result)
    lines = [f"{command:<18} {feature:<24} {result.verdict}"]
    return "\n".join(lines + [f"    {line}" for line in explanation(result, repeat)])


def summary(results: list[Result]) -> str:
    count = Counter(result.verdict for result in results)
    return (
        f"{count['not offered']} not offered, {count['warn']} with a warning\n"
        f"{count['ok'] + count['warn']} passed, {count['FAIL']} failed"
    )


def as_cell(text: str) -> str:
    """A core's own messages stay text."""
    return re.sub(r"([\\|*_`\[\]])", r"\\\1", html.escape(text, quote=False))


def write_markdown(path: Path, title: str, results: list[Result], repeat: str) -> None:
    lines = [f"# {as_cell(title)}", "", summary(results).replace("\n", "; "), ""]
    lines += ["| Command | Feature | Verdict | Level | Source | Found |", "|---" * 6 + "|"]
    for result in results:
        found = explanation(result, repeat) or [result.detail]
        cells = [*command_and_feature(result), result.verdict, result.check.level]
        cells = [*map(as_cell, [*cells, result.check.source]), "<br>".join(map(as_cell, found))]
        lines.append(f"| {' | '.join(cells)} |")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def write_junit(path: Path, title: str, results: list[Result], repeat: str) -> None:
    count = Counter(result.verdict for result in results)
    suite = xml.Element("testsuite", name=title, tests=str(len(results)))
    suite.attrib |= {"failures": str(count["FAIL"]), "skipped": str(count["not offered"])}
    tags = {"FAIL": "failure", "not offered": "skipped", "warn": "system-out"}
    for result in results:
        command, feature = command_and_feature(result)
        case = xml.SubElement(suite, "testcase", classname=command, name=feature)
        if result.verdict in tags:
            text = "\n".join(explanation(result, repeat) or [result.detail])
            text = re.sub(r"[\x00-\x08\x0b-\x1f]", "?", text)  # which XML cannot hold
            element = xml.SubElement(case, tags[result.verdict])
            element.text = text
            if result.verdict != "warn":
                element.set("message", text.partition("\n")[0])
    xml.ElementTree(suite).write(path, encoding="utf-8", xml_declaration=True)
