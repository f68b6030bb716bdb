"""`leakxl demo`."""

import argparse
from pathlib import Path

from leakxl.cli.new import add_language
from leakxl.cli.printing import print_results, print_table
from leakxl.errors import FileError
from leakxl.files import write_atomically
from leakxl.hosts.excel.build import build_addin
from leakxl.hosts.filebook import FileBook
from leakxl.hosts.workbooks import SELF_TEST, new_book, workbook_names
from leakxl.messages import translate
from leakxl.sheets.located import calculations


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="made if it does not exist")
    add_language(parser)
    parser.add_argument("--force", action="store_true", help="replace workbooks that differ from the demo's")


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"The folder {folder} cannot be made ({error.strerror}). Choose another.") from error
    books: dict[str, FileBook] = {}
    for name in workbook_names():
        path = folder / f"{name}.{'xlsx' if name == SELF_TEST else 'xlsm'}"
        books[name] = new_book(name, arguments.lang, buttons=True)
        content = books[name].to_bytes()
        if path.is_file() and path.read_bytes() != content and not arguments.force:
            print(f"Kept {path}, which may hold your work; --force replaces it.")
        else:
            write_atomically(path, content)
            print(f"Wrote {path}")
    build_addin(folder / "leakxl.xlam")
    print(f"Wrote {folder / 'leakxl.xlam'}\n")
    [ammonia] = calculations(books["ammonia"])
    print(translate(ammonia.template.title, arguments.lang), end="\n\n")
    print_table(ammonia, ammonia.template.tables[0])
    print()
    print_results(ammonia)
    print(f"\n{translate(ammonia.template.summary, arguments.lang)}")
    return 0
