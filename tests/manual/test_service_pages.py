from tests.harness.support import ROOT
from workers.jobs.config import Config


def test_every_variable_is_explained():
    page = (ROOT / "docs" / "guides" / "deployment.md").read_text(encoding="utf-8")
    assert [name for name in Config.model_fields if f"`ESTEIO_{name.upper()}`" not in page] == []


def test_every_route_is_listed(service):
    page = (ROOT / "docs" / "reference" / "http-api.md").read_text(encoding="utf-8")
    routes = [
        f"`{method.upper()} {path}`"
        for path, methods in service.http.get("/openapi.json").json()["paths"].items()
        for method, operation in methods.items()
        if not operation["operationId"].startswith("calculate_")
    ]
    assert [route for route in routes if route not in page] == []
