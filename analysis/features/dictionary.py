"""The feature dictionary as a page of the manual."""

from analysis.features.catalogue import FAMILIES

_INTRODUCTION = """\
# Features

`make docs` writes this page from the declarations in `analysis/features/`. A value that cannot be computed is null,
with its reason under `missing`. Features marked † change with the signal's scale, and are null if its unit is unknown.
"""


def markdown() -> str:
    lines = [_INTRODUCTION]
    for family in FAMILIES.values():
        lines += [
            f"## {family.title} (`{family.key}`, version {family.version})",
            "",
            "| Name | Label | Unit | Meaning |",
            "|---|---|---|---|",
        ]
        lines += [
            f"| `{feature.name}`{' †' * feature.amplitude} | {feature.label} | {feature.unit} | {feature.meaning} |"
            for feature in family.features
        ]
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    print(markdown(), end="")
