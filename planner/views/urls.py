from django.urls import path

from planner.views import comparisons, networks, plans, runs, stations, studies

urlpatterns = [
    path("", networks.network_list, name="network-list"),
    path("networks/<int:pk>/", networks.audit, name="network"),
    path("networks/<int:pk>/cells.json", networks.cells, name="network-cells"),
    path("networks/<int:pk>/findings.json", networks.findings, name="network-findings"),
    path("networks/<int:pk>/rules/", networks.rules, name="network-rules"),
    path("networks/<int:pk>/settings/", networks.settings, name="network-settings"),
    path("networks/<int:pk>/stations/", stations.station_list, name="network-stations"),
    path("networks/<int:pk>/stations/new/", stations.add, name="station-new"),
    path("stations/<int:pk>/", stations.edit, name="station"),
    path("networks/<int:pk>/runs/", runs.run_list, name="network-runs"),
    path("networks/<int:pk>/runs/new/", runs.new, name="run-new"),
    path("runs/<int:pk>/", runs.detail, name="run"),
    path("runs/<int:pk>/cells.json", runs.cells, name="run-cells"),
    path("runs/<int:pk>/findings.json", runs.findings, name="run-findings"),
    path("runs/<int:pk>/clashes.json", runs.clashes, name="run-clashes"),
    path("networks/<int:pk>/plans/", plans.plan_list, name="network-plans"),
    path("plans/<int:pk>/", plans.detail, name="plan"),
    path("plans/<int:pk>/findings.json", plans.findings, name="plan-findings"),
    path("plans/<int:pk>/report/", plans.report, name="plan-report"),
    path("plans/<int:pk>/report/findings.json", plans.report_findings, name="plan-report-findings"),
    path("networks/<int:pk>/compare/", comparisons.compare, name="compare"),
    path("networks/<int:pk>/compare/findings.json", comparisons.findings, name="compare-findings"),
    path("networks/<int:pk>/compare/clashes.json", comparisons.clashes, name="compare-clashes"),
    path("networks/<int:pk>/studies/", studies.study_list, name="network-studies"),
    path("networks/<int:pk>/studies/new/", studies.new, name="study-new"),
    path("studies/<int:pk>/", studies.detail, name="study"),
    path("studies/<int:pk>/findings.json", studies.findings, name="study-findings"),
]
