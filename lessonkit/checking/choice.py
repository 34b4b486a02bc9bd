"""An answer that is one letter."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .base import Answer, Feedback, wrong


@dataclass
class Choice(Answer):
    """Every wrong letter is among the mistakes."""

    letter: str
    mistakes: Mapping[str, str]

    def stub(self) -> str:
        return 'answer = ...  # a letter in quotes, such as "a"'

    def _judge(self, given: Any, variables: Mapping[str, Any]) -> Feedback:
        letter = "".join(given.split()).strip("().").lower() if isinstance(given, str) else ""
        if len(letter) == 1 and not letter.isascii():
            return wrong(
                f"That is the {unicodedata.name(letter, 'character').lower()}. "
                "Switch your keyboard to Latin letters, and type it again."
            )
        found = self._first_match(self.letter, lambda option: option == letter)
        if found is not None:
            return found
        letters = ", ".join(f'"{x}"' for x in sorted([self.letter, *self.mistakes.values()]))
        return wrong(f"Answer with one letter, in quotes: {letters}.")
