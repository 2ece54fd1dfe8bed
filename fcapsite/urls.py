from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("admin/", admin.site.urls),
    path("", include("planner.urls")),
]

handler400 = "planner.error_pages.bad_request"
handler403 = "planner.error_pages.forbidden"
handler404 = "planner.error_pages.not_found"
handler500 = "planner.error_pages.server_error"
