"""Verify a model with no settings, and write down what that had to guess."""

from calc_core.messages import InputError, say, speaking
from workers.locale.languages import catalogue_of
from workers.pipeline import examine
from workers.reports.summary import summarise
from workers.request import CheckRequest, Outcome, Progress
from workers.settings.schema import Settings
from workers.starter.template import starter_text


def write_starter(request: CheckRequest, progress: Progress) -> Outcome:
    """``request.out`` is the file to write."""
    with speaking(catalogue_of(request.language)):
        return _write(request, Settings.model_validate({"language": request.language}), progress)


def _write(request: CheckRequest, settings: Settings, progress: Progress) -> Outcome:
    _, verification, provenance = examine(request, settings, "", progress)
    progress("writing", 0.8)
    text = starter_text(verification, provenance)
    try:
        request.out.parent.mkdir(parents=True, exist_ok=True)
        request.out.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(
            say("{file} cannot be written: {cause}.", file=request.out, cause=error.strerror)
        ) from error
    return summarise(verification, {"settings": request.out.name})
