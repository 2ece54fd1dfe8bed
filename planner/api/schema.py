from typing import Any

from drf_spectacular.openapi import AutoSchema

from planner.api.errors import ErrorSerializer


class Schema(AutoSchema):
    """Adds the error shape to every route."""

    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        error = self._get_response_for_code(ErrorSerializer, "4XX", ["application/json"], direction)
        error["description"] = "A refusal, with its cause."
        return super()._get_response_bodies(direction) | {"4XX": error}
