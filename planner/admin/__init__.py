from django.contrib import admin

from planner.admin import networks, plans, runs, stations

__all__ = ["networks", "plans", "runs", "stations"]

admin.site.site_header = admin.site.site_title = "FCAP Planner"
admin.site.index_title = "Administration"
