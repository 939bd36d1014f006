"""Write templates/ and the workbooks of sample_projects/ again. Run it after any change to a sheet or its text."""

from pathlib import Path

import prefeas
from prefeas.locales import LANGUAGES

ROOT = Path(__file__).resolve().parents[1]


def make_workbooks(root: Path) -> list[Path]:
    made = [
        prefeas.new(kind, root / "templates" / f"{kind}_{language}.xlsx", language=language, force=True)
        for kind in prefeas.KINDS
        for language in LANGUAGES
    ]
    for project in sorted((ROOT / "sample_projects").glob("*.toml")):
        made.append(prefeas.build(project, root / "sample_projects" / f"{project.stem}.xlsx", force=True))
    return [built.path for built in made]


if __name__ == "__main__":
    print(*make_workbooks(ROOT), sep="\n")
