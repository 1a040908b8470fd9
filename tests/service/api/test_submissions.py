"""What is refused at submission leaves neither a job nor a file."""

import errno
import io
import os
import zipfile

import pytest

from tests.harness.support import model, refusal

_FORM = {"content-type": "multipart/form-data; boundary=b"}


def _part(name, data, file_name=None):
    named = b"" if file_name is None else b'; filename="%b"' % file_name
    return b'--b\r\nContent-Disposition: form-data; name="%b"%b\r\n\r\n%b\r\n' % (name, named, data)


def _zipped(content):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr("model.ifc", content)
    return archive.getvalue()


def _nothing_is_kept(service):
    return service.http.get("/v1/jobs").json()["jobs"] == service.stored() == []


def test_bad_files_and_fields_are_refused_with_their_cause(make_service, receiver):
    service = make_service(max_unzipped_bytes=10_000, allowed_hosts=[receiver.host])
    hook = {"webhook_url": receiver.url}
    for options, words in [
        ({"content": b"%PDF-1.7"}, "not an IFC file"),
        ({"content": b""}, "empty"),
        ({"content": model()[:-30]}, "truncated"),
        ({"content": model().replace(b"IFC4", b"IFC2X2")}, "not supported"),
        ({"content": _zipped(model() + b" " * 10_000)}, "limit of 10,000"),
        ({"content": _zipped(model())[:-30]}, "damaged"),
        ({"settings": b"code = "}, "not valid TOML"),
        ({"settings": b'langauge = "en"'}, '"language"'),
        ({"settings": b'catalogues = ["sections.csv"]'}, "can name no file"),
        ({"forces": b""}, "forces file is empty"),
        ({"setings": b""}, '"setings" is not one of model, settings'),
        ({"fields": hook}, "webhook_secret"),
        ({"fields": hook | {"webhook_secret": "short"}}, "24 to 64"),
        ({"fields": {"bcf_project": "p"}}, "bcf_url"),
        ({"fields": {"bcf_url": "file:model.ifc", "bcf_project": "p"}}, "http or https"),
        ({"key": "x" * 201}, "Idempotency-Key"),
    ]:
        assert words in refusal(service.post(**options), 422)
    assert _nothing_is_kept(service)
    assert service.submit(_zipped(model()), name="model.ifczip")


def test_a_refused_file_is_explained_in_the_clients_language(service):
    english = refusal(service.post(model()[:-30]), 422)
    service.http.headers["accept-language"] = "pt-BR,pt;q=0.9"
    assert refusal(service.post(model()[:-30]), 422) != english


def test_malformed_bodies_are_refused(service):
    whole = _part(b"model", model(), b"a.ifc")
    for body, headers, status in [
        (b"", {}, 422),
        (model(), {"content-type": "application/x-step"}, 415),
        (whole, _FORM, 400),
        (b"nonsense", _FORM, 400),
        (whole + b"--b--", {"content-type": "multipart/form-data"}, 400),
        (whole + 2 * _part(b"series", b"a") + b"--b--", _FORM, 422),
        (whole + _part(b"bcf_url", b"x" * 20_000) + b"--b--", _FORM, 413),
        (_part(b"model", model(), b"x" * 20_000) + b"--b--", _FORM, 400),
    ]:
        assert refusal(service.http.post("/v1/jobs", content=body, headers=headers), status)
    assert _nothing_is_kept(service)


def test_a_browsers_empty_inputs_are_no_files_and_a_legacy_name_is_read(service):
    body = _part(b"model", model(), "pórtico.ifc".encode("cp1252")) + _part(b"forces", b"", b"")
    answer = service.http.post("/v1/jobs", content=body + b"--b--\r\n", headers=_FORM)
    assert (answer.status_code, answer.json()["name"]) == (202, "pórtico.ifc")
    assert len(service.stored()) == 1


def test_the_upload_limit_holds_whether_or_not_a_length_is_declared(make_service):
    service = make_service(max_upload_bytes=5000)
    body = _part(b"model", model() + b" " * 5000, b"a.ifc") + b"--b--"
    for content in (body, iter([body])):
        answer = service.http.post("/v1/jobs", content=content, headers=_FORM)
        assert "limit of 5,000 bytes" in refusal(answer, 413)
    assert _nothing_is_kept(service)


def test_a_selector_is_not_run_at_submission(service):
    settings = b'[[members]]\nselect = "Name=/(a+)+$/, not a selector ("\ngrade = "S355"'
    assert service.post(settings=settings).status_code == 202


@pytest.mark.parametrize("stage", ["submission", "results"])
def test_a_full_disk_is_said_plainly(service, monkeypatch, stage):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    job_id = service.submit() if stage == "results" else None
    monkeypatch.setattr(os, "fsync", full)
    if job_id:
        service.work()
        assert service.job(job_id)["error_code"] == "disk_full"
        assert [path.name for path in service.stored()] == ["model"]
    else:
        assert "disk is full" in refusal(service.post(), 507)
        assert _nothing_is_kept(service)
