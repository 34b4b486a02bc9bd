"""Write an exercise as Markdown. Multiple-choice feedback uses CSS alone, with no script."""

import re
from html import escape
from inspect import cleandoc

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number
from shadowgeom.derivation import to_latex

_OPTION = re.compile(r"\*\*\(([a-z])\)\*\*")


def markdown(exercise: Exercise) -> str:
    anchor = f"exercise-{exercise.label.replace('.', '-')}"
    question = cleandoc(exercise.question)
    if isinstance(exercise.answer, MultipleChoice):
        question = _with_options(question, exercise.answer, anchor)
    elif isinstance(exercise.answer, Function):
        question += f"\n\n```python\n{exercise.answer.stub()}\n```"
    folds = exercise.hints_and_solution(_solution(exercise)).markdown
    return (
        f'<div class="exercise" id="{anchor}">'
        f"<h3>Exercise {exercise.label} <span>· {exercise.kind}</span></h3>\n\n"
        f"{question}\n\n{folds}\n\n</div>"
    )


def _with_options(question: str, answer: MultipleChoice, group: str) -> str:
    """Return the question with a radio button and feedback for each option, written as **(a)**."""
    stem, *listed = _OPTION.split(question)
    words = dict(zip(listed[::2], listed[1::2], strict=True))
    rows = []
    for letter in answer.letters:
        feedback = answer.check(letter)
        heading = repr(feedback).removesuffix(feedback.message).strip()
        label = " ".join(words.get(letter, "").split())
        rows.append(
            f'<div class="option {feedback.verdict}">\n\n'
            f'<label><input type="radio" name="{group}" value="{letter}" autocomplete="off">'
            f"<span>**({letter})** {label}</span></label>\n\n"
            f'<div role="status"><p class="feedback"><b>{heading}</b> {escape(feedback.message)}'
            "</p></div></div>"
        )
    options, kind = "\n".join(rows), "options" if words else "letters"
    legend = '<legend class="unseen">Your answer</legend>'
    return f'{stem}\n\n<fieldset class="{kind}">{legend}\n{options}</fieldset>'


def _solution(exercise: Exercise) -> str:
    """Return the worked solution's code and its result, since the book cannot run the code."""
    code = f"```python\n{cleandoc(exercise.solution)}\n```"
    match exercise.answer:
        case MultipleChoice(letter=letter):
            return f"The answer is **({letter})**."
        case Number(value=value, unit=unit):
            rounded = f"{float(f'{value:.4g}'):,.10g}".replace("-", "−")
            return f"{code}\n\nThat gives **{rounded} {unit}**."
        case Expression(value=value):
            return f"$${to_latex(value)}$$\n\n{code}"
    return code
