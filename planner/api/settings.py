"""The settings of Django REST framework and of the schema. Nothing here may import a model."""

REST_FRAMEWORK = {
    # The token comes first, so that a request without credentials gets 401.
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "rest_framework.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": [
        "planner.api.conventions.JSONObjectParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "planner.api.conventions.IgnoreAccept",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_PAGINATION_CLASS": "planner.api.conventions.Pages",
    "DEFAULT_FILTER_BACKENDS": [
        "django_filters.rest_framework.DjangoFilterBackend",
        "rest_framework.filters.SearchFilter",
        "planner.api.conventions.StableOrdering",
    ],
    "DEFAULT_SCHEMA_CLASS": "planner.api.schema.Schema",
    "EXCEPTION_HANDLER": "planner.api.errors.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}

SPECTACULAR_SETTINGS = {
    "TITLE": "FCAP Planner API",
    "VERSION": "1",
    "DESCRIPTION": (
        "Frequency planning for cellular networks. Send `Authorization: Token KEY`, with the key "
        "from your account page. Whatever is not shared with you answers 404."
    ),
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    # Without the usual hook, choices stay beside their field and need no names of their own.
    "POSTPROCESSING_HOOKS": [],
}
