"""Explain the NameError that a student gets who reopens a lesson and runs a cell half-way down.

Nothing has been imported by then, so `shadowgeom lab` makes this file each kernel's PYTHONSTARTUP.
It runs in the student's namespace, so it must neither leave global names behind nor depend on any.
"""


def _explain_forgotten_names() -> None:
    import sys
    from typing import Any

    if "ipykernel" not in sys.modules:  # plain Python, in one of JupyterLab's terminals
        return
    from IPython.core.getipython import get_ipython
    from IPython.core.interactiveshell import ExecutionResult

    shell: Any = get_ipython()
    advice = (
        "**Have the cells above been run?** Python forgets them whenever it stops, though their "
        "outputs stay. Click this cell, choose **Run ▸ Run All Above Selected Cell**, and then run "
        "it again. Your answers will stay as they are."
    )

    def explain(result: ExecutionResult | None) -> None:
        error = result and result.error_in_exec
        if error.__class__ is NameError and "shadowgeom" not in sys.modules:
            shell.display_pub.publish(
                {"text/markdown": advice, "text/plain": advice.replace("**", "")}
            )

    shell.events.register("post_run_cell", explain)


if __name__ == "__main__":
    _explain_forgotten_names()
    del _explain_forgotten_names
