"""What a job's child does, under the job's limits: the check, the index, and the comparison."""

import orjson

from workers.jobs.member_index import INDEX, write_index
from workers.jobs.revisions import CHANGES, PREVIOUS, changes_between
from workers.request import CheckRequest, Outcome, Progress


def run_check(request: CheckRequest, progress: Progress) -> Outcome:
    from workers import pipeline

    outcome = pipeline.run_check(request, progress)
    results = request.out / outcome.files["results"]
    write_index(results, request.out / INDEX)
    if (previous := request.out / PREVIOUS).exists():
        changes = changes_between(
            *(orjson.loads(each.read_bytes()) for each in (previous, results))
        )
        (request.out / CHANGES).write_bytes(orjson.dumps(changes))
    return outcome
