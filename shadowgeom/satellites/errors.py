"""The error that the readers raise for a damaged element set."""

COPY_AGAIN = "Copy or download the element set again."


def line_error(line: int, cause: str, fix: str = COPY_AGAIN) -> ValueError:
    return ValueError(f"Line {line}: {cause}. {fix}")


def quoted(text: str) -> str:
    """Quote `text` for an error message, shortened to 80 characters."""
    return repr(text if len(text) <= 80 else text[:79] + "…")
