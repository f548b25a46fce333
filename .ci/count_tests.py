"""Totals the .trx files in a folder, and fails unless tests ran and every one of them passed. A skip is a failure."""
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def outcomes(folder: Path) -> Counter[str]:
    return Counter(
        result.attrib["outcome"]
        for report in folder.glob("*.trx")
        for result in ElementTree.parse(report).findall(".//{*}UnitTestResult")
    )


counts = outcomes(Path(sys.argv[1]))
others = counts.total() - counts["Passed"]
print(f"{counts['Passed']} passed, {others} failed")
sys.exit(0 if counts["Passed"] and not others else 1)
