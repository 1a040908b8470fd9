"""The output files of a check. They appear together, and whole."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from calc_core.messages import InputError, say
from calc_core.results import Verification
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.sources import sources_of
from ifc_adapters.writing.annotate import annotate
from workers.isolation.parent import is_disk_full
from workers.reports.html import write_report
from workers.reports.issues import write_issues
from workers.reports.members_csv import write_members_csv
from workers.reports.provenance import Provenance
from workers.reports.results_json import write_results
from workers.request import STAGING_PREFIX, CheckRequest
from workers.settings.schema import Output


def output_names(request: CheckRequest) -> dict[str, str]:
    """The name of each kind of file, once it is sure that none would replace an input."""
    sources = sources_of(request.models, request.limits.unzipped_bytes)
    names = {
        **{_ifc_kind(k): f"{Path(each.name).stem}.checked.ifc" for k, each in enumerate(sources)},
        "results": "results.json",
        "report": "report.html",
        "csv": "members.csv",
        "bcf": "issues.bcf",
    }
    targets = {(request.out / name).resolve() for name in names.values()}
    for source in (*request.models, request.settings, request.forces):
        if source is not None and source.resolve() in targets:
            raise InputError(
                say("The results would replace {file}: choose another folder.", file=source.name)
            )
    return names


def _ifc_kind(index: int) -> str:
    return f"ifc{index + 1}" if index else "ifc"


def write_outputs(
    model: IfcModel,
    verification: Verification,
    provenance: Provenance,
    output: Output,
    folder: Path,
    names: Mapping[str, str],
) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=STAGING_PREFIX, dir=folder) as staging:
            paths = {kind: Path(staging, name) for kind, name in names.items()}
            _write(model, verification, provenance, output, paths)
            for path in paths.values():
                path.replace(folder / path.name)
    except OSError as error:
        if is_disk_full(error):
            raise
        raise InputError(
            say(
                "The results cannot be written to {folder}: {cause}.",
                folder=folder,
                cause=error.strerror,
            )
        ) from error


def _write(
    model: IfcModel,
    verification: Verification,
    provenance: Provenance,
    output: Output,
    paths: Mapping[str, Path],
) -> None:
    for index, part in enumerate(model.parts):
        annotate(part, verification, paths[_ifc_kind(index)], analysis_model=output.analysis_model)
    write_results(verification, provenance, paths["results"])
    write_report(verification, provenance, paths["report"])
    write_members_csv(verification, provenance, paths["csv"])
    write_issues(model, verification, provenance, paths["bcf"], output.bcf)
