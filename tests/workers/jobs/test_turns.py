"""The queue is shared fairly between keys."""

import pytest


@pytest.fixture(params=["sqlite", pytest.param("postgres", marks=pytest.mark.system)])
def make(request, make_service):
    url = (
        request.getfixturevalue("postgres").new_database() if request.param == "postgres" else None
    )
    return lambda **config: make_service(database_url=url, **config)


def submit_as(service, name, count, **options):
    service.use_key(service.backend.keys.create(name)[1])
    return [service.submit(**options) for _ in range(count)]


def test_keys_take_turns_however_long_the_queue_of_one(make):
    service = make()
    a, b, c = (submit_as(service, name, n) for name, n in (("a", 4), ("b", 2), ("c", 1)))
    leases, order = service.backend.leases, []
    while job := leases.claim():
        order.append(job.id)
        leases.fail(job, "input", "ended")
    assert order == [a[0], b[0], c[0], a[1], b[1], a[2], a[3]]


def test_the_key_with_fewest_running_goes_first_and_none_passes_its_limit(make):
    service = make(max_running_jobs=2)
    leases, a = service.backend.leases, submit_as(service, "a", 3)
    first = leases.claim()
    b = submit_as(service, "b", 2)
    assert leases.startable() == 3
    leases.fail(leases.claim(), "input", "ended")
    assert [leases.claim().id, leases.claim().id, leases.claim()] == [b[1], a[1], None]
    leases.fail(first, "input", "ended")
    assert leases.claim().id == a[2]


def test_a_series_runs_in_order_and_holds_up_nothing_else(make):
    service = make()
    leases, series = service.backend.leases, submit_as(service, "a", 2, fields={"series": "tower"})
    free = service.submit()
    first = leases.claim()
    assert [first.id, leases.claim().id, leases.claim()] == [series[0], free, None]
    leases.fail(first, "input", "ended")
    assert leases.claim().id == series[1]
