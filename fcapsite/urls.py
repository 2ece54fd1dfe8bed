from django.contrib import admin
from django.urls import include, path

from planner.accounts.signing_in import admin_sign_in

urlpatterns = [
    path("admin/login/", admin_sign_in),
    path("admin/", admin.site.urls),
    path("", include("planner.urls")),
]

handler400 = "planner.error_pages.bad_request"
handler403 = "planner.error_pages.forbidden"
handler404 = "planner.error_pages.not_found"
handler500 = "planner.error_pages.server_error"
