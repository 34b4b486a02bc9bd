"""An answer that is one letter."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .base import RIGHT, Answer, CheckContext, Feedback, wrong


@dataclass
class MultipleChoice(Answer):
    letter: str  # of the right option
    mistakes: Mapping[str, str]  # a message for the letter of every wrong option

    @property
    def letters(self) -> list[str]:
        return sorted([self.letter, *self.mistakes])

    def stub(self) -> str:
        return 'answer = ...  # a letter in quotes, such as "a"'

    def _check(self, given: Any, context: CheckContext) -> Feedback:
        letter = "".join(given.split()).strip("().").lower() if isinstance(given, str) else ""
        if letter in self.letters:
            return RIGHT if letter == self.letter else wrong(self.mistakes[letter])
        if len(letter) == 1 and not letter.isascii():
            return wrong(
                f"That is the {unicodedata.name(letter, 'character').lower()}. "
                "Switch your keyboard to Latin letters, and type it again."
            )
        options = ", ".join(f'"{option}"' for option in self.letters)
        return wrong(f"Answer with one letter, in quotes: {options}.")
