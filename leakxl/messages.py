"""Words for users, kept as template and values so that they can be said again in another language."""

from functools import cache
from pathlib import Path

LANGUAGES = ("en", "uk", "ru")
LOCALES = Path(__file__).parent / "locales"


class Message(str):
    """English text that remembers how it was made."""

    template: str
    values: dict[str, object]


def say(template: str, /, **values: object) -> Message:
    """Make a message. `template` must be a literal: the translation test reads it from the source."""
    message = Message(template.format(**values) if values else template)
    message.template = template
    message.values = values
    return message


@cache
def catalogue() -> dict[str, dict[str, str]]:
    """English text → language → translation, from every file in `locales/`."""
    import tomllib

    entries: dict[str, dict[str, str]] = {}
    for path in sorted(LOCALES.glob("*.toml")):
        entries.update(tomllib.loads(path.read_text(encoding="utf-8")))
    return entries


def translate(text: str, language: str) -> str:
    """`text` in `language`, or in English where the catalogue lacks it."""
    if language == "en":
        return str(text)
    if not isinstance(text, Message):
        return catalogue().get(text, {}).get(language, text)
    template = translate(text.template, language)
    values = {
        name: translate(value, language) if isinstance(value, Message) else value
        for name, value in text.values.items()
    }
    return template.format(**values) if values else template
