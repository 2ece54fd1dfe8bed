from django.urls import include, path

from planner.views.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("planner.api.urls")),
    path("", include("planner.accounts.urls")),
    path("", include("planner.views.imports.urls")),
    path("", include("planner.views.urls")),
]
