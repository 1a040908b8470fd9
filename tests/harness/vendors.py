"""The test server with the ways of real ones. No vendor's own server is called.

OpenProject's are from its source (``modules/bim``) and ``docs/api/bcf/bcf-rest-api.md``. Trimble
Connect's are second-hand, from public clients of its Topics API.
"""

import re
from itertools import count

from tests.harness.receivers import BcfProject

_CAMERA = ["camera_view_point", "camera_direction", "camera_up_vector", "field_of_view"]


class OpenProject(BcfProject):
    """No /versions, no paging, links of its own, and colours as # and lower case.

    A bad token is refused on every route. With ``login_required``, so is having none.
    """

    def __init__(self, login_required=False, comments=True):
        super().__init__("2.1")
        self._login_required, self._comments, self._packages = login_required, comments, count(1)

    def _public(self, call):
        token = call.headers.get("authorization")
        known = token == f"Bearer {self.access_token}"
        if call.path.endswith("/versions"):
            return 404, {"message": "The requested resource could not be found."}
        if call.path.endswith("/2.1/auth") and not known and (token or self._login_required):
            return 401, {"message": "You need to be authenticated to access this resource."}
        return super()._public(call)

    def _project(self, method, path, call, body):
        match method, path:
            case "GET", ["topics"]:
                return 200, list(self.topics.values())
            case "POST", ["topics"]:
                body["reference_links"] = [f"/api/v3/work_packages/{next(self._packages)}"]
            case "PUT", ["topics", guid]:
                body["reference_links"] = self.topics[guid]["reference_links"]
            case "POST", ["topics", _, "viewpoints"] if not _is_valid(body):
                return 422, {"message": "The viewpoint has invalid components."}
            case "POST", ["topics", _, "comments"] if not self._comments:
                return 404, {"message": "The requested resource could not be found."}
        return super()._project(method, path, call, body)


def _is_valid(viewpoint):
    components = viewpoint["components"]
    return (
        list(viewpoint["perspective_camera"]) == _CAMERA
        and "visibility" in components
        and all(
            list(each) == ["color", "components"] and re.search("#[0-9a-f]{6}", each["color"])
            for each in components.get("coloring", ())
        )
    )


class TrimbleConnect(BcfProject):
    """It ignores $skip, caps a page, links the next in a header, and gives 204 for no topics."""

    linking = True

    def _project(self, method, path, call, body):
        if (method, path) != ("GET", ["topics"]):
            return super()._project(method, path, call, body)
        start, topics = int(call.query.get("skiptoken", 0)), list(self.topics.values())
        link = f"http://{call.headers['host']}{call.path}?top=2&skiptoken={start + self.PAGE}"
        more = {"next": link} if self.linking and start + self.PAGE < len(topics) else {}
        return (200, topics[start:][: self.PAGE], more) if topics else (204, None)
