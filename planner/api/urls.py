from django.urls import path

from planner.api import schema

app_name = "api"
urlpatterns = [path("docs/", schema.docs, name="docs")]
